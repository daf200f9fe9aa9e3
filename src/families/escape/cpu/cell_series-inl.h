// Series approximation for square cells of a deep picture of z^2 + c.
//
// After any number of iterations, z is a polynomial in the pixel's position. While a cell's image is small, a few terms
// of that polynomial give all its pixels. So the kernel iterates only 16 points on a circle around the cell, and a
// discrete Fourier transform of them gives the first 16 coefficients. When the last of those stop being negligible, the
// cell's quarters go on from the series, and in the end the pixels themselves do. No pixel's count is guessed.
#if defined(DESCANT_CELL_SERIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CELL_SERIES_INL_H
#undef DESCANT_CELL_SERIES_INL_H
#else
#define DESCANT_CELL_SERIES_INL_H
#endif

#include "families/escape/cpu/circle_orbit-inl.h"
#include "families/escape/cpu/level_queues-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Starts the pixels of a batch in the queues, each as far along its orbit as its cell's series reaches. Cells are
/// aligned to the whole picture, so a pixel's result does not depend on the batch.
class CellSeries {
public:
    CellSeries(const Plan& plan, LevelQueues& queues, std::span<const ScreenPoint> points, const BatchPixels& pixels,
               const std::stop_token& stop)
        : plan_(plan), queues_(queues), points_(points), pixels_(pixels), orbit_(plan, stop) {}

    void enqueue() {
        std::array<Run, maxBatchSize> storage;  // NOLINT(cppcoreguidelines-pro-type-member-init): `runsIn` fills it
        forEachCell(runsIn(storage), maxSide, [&](std::span<const Run> runs, const Disc& disc) HWY_ATTR {
            follow(runs, maxSide, disc, orbit_.start(disc));
        });
        queues_.steps += orbit_.steps() * seriesTerms;
    }

private:
    static constexpr int maxSide = 32;  ///< In pixels.
    static constexpr int minSide = 8;

    /// Consecutive pixels of the batch that lie in the same smallest cell.
    struct Run {
        std::uint64_t order;  ///< Sorting by this brings the runs of each cell together, for cells of every size.
        std::uint32_t first;
        std::uint32_t end;
    };

    [[nodiscard]] std::span<const Run> runsIn(std::span<Run> storage) const {
        std::size_t count = 0;
        glm::uvec2 last{~0U};
        for (std::uint32_t index = 0; index < pixels_.positions.size(); ++index) {
            const glm::uvec2 cell = glm::uvec2(pixels_.positions[index]) / unsigned{minSide};
            if (cell != last) {
                static_assert(maxSide == 4 * minSide);
                const unsigned inside = (cell.y & 2U) << 2U | (cell.x & 2U) << 1U | (cell.y & 1U) << 1U | (cell.x & 1U);
                storage[count++] = {std::uint64_t{cell.y / 4} << 32U | cell.x / 4 << 4U | inside, index, index};
                last = cell;
            }
            storage[count - 1].end = index + 1;
        }
        std::ranges::sort(storage.first(count), {}, &Run::order);
        return storage.first(count);
    }

    /// Calls `visit` with the runs and the enclosing disc of each cell of this side that has any of the runs.
    template <class Visit>
    void forEachCell(std::span<const Run> runs, int side, const Visit& visit) const {
        const auto cellOf = [&](const Run& run) {
            return run.order >> 2 * std::countr_zero(static_cast<unsigned>(side / minSide));
        };
        while (!runs.empty()) {
            std::size_t count = 1;
            while (count < runs.size() && cellOf(runs[count]) == cellOf(runs.front())) ++count;
            visit(runs.first(count), discAround(pixels_.positions[runs.front().first] / side * side, side));
            runs = runs.subspan(count);
        }
    }

    /// The series of a cell's offsets, in powers of (pixel offset - disc.centre) / disc.radius.
    struct Series {
        std::array<double, seriesTerms> re{};
        std::array<double, seriesTerms> im{};
        std::size_t degree = 0;  ///< Later terms are negligible.
        Disc disc;

        [[nodiscard]] HWY_INLINE SimdComplex term(std::size_t power) const { return broadcast({re[power], im[power]}); }
        [[nodiscard]] HWY_INLINE SimdComplex variableAt(const SimdComplex& pixelOffset) const {
            return times(plus(pixelOffset, broadcast(-disc.centre)), all(1 / disc.radius));
        }
        /// Replaces several vectors of the variable by the values there. Their chains of products run side by side.
        template <std::size_t Count>
        HWY_INLINE void evaluate(std::array<SimdComplex, Count>& values) const {
            const std::array<SimdComplex, Count> variables = values;
            values.fill(term(degree));
            for (std::size_t power = degree; power-- > 0;) {
#pragma GCC unroll 4
                for (std::size_t k = 0; k < Count; ++k) values[k] = timesPlus(values[k], variables[k], term(power));
            }
        }
        /// The series of the derivative along `axis`, which is in the units of pixel offsets.
        [[nodiscard]] Series derivativeAlong(glm::dvec2 axis) const {
            Series result{.degree = degree - 1, .disc = disc};
            for (std::size_t power = 1; power <= degree; ++power) {
                const glm::dvec2 factor = axis * (static_cast<double>(power) / disc.radius);
                result.re[power - 1] = re[power] * factor.x - im[power] * factor.y;
                result.im[power - 1] = re[power] * factor.y + im[power] * factor.x;
            }
            return result;
        }
    };

    [[nodiscard]] Disc discAround(glm::ivec2 corner, int side) const {
        const ScreenPoint centre = screenPointAt(glm::dvec2(corner) + side / 2.0, pixels_.pictureSize);
        const double diagonal =
            std::max(glm::length(plan_.axes[0] + plan_.axes[1]), glm::length(plan_.axes[0] - plan_.axes[1]));
        return {plan_.centreOffset + plan_.axes * centre, diagonal * side / pixels_.pictureSize.height};
    }

    [[nodiscard]] Series seriesOf(const Circle& circle, const Disc& disc) const {
        Series series{.disc = disc};
        circle.transform(series.re, series.im);
        const auto sizeOf = [&](std::size_t power) { return std::abs(series.re[power]) + std::abs(series.im[power]); };
        series.degree = seriesTerms - 1;
        while (series.degree > 1 && sizeOf(series.degree) <= sizeOf(1) * plan_.fractal.tolerance() * 0x1p-4)
            --series.degree;
        return series;
    }

    void follow(std::span<const Run> runs, int side, const Disc& disc, Circle circle) {
        const bool splittingPays = orbit_.advance(circle, disc);
        const Series series = seriesOf(circle, disc);
        if (!splittingPays || side == minSide) return startPixels(runs, circle, series);
        forEachCell(runs, side / 2, [&](std::span<const Run> inQuarter, const Disc& quarter) HWY_ATTR {
            circle.z = quarter.points();
            for (SimdComplex& point : circle.z) point = series.variableAt(point);
            series.evaluate(circle.z);
            follow(inQuarter, side / 2, quarter, circle);
        });
    }

    void startPixels(std::span<const Run> runs, const Circle& circle, Series series) {
        // The pixels go on directly if the offsets are large, and otherwise where the circle was.
        const FloatExp largest(circle.largest(), circle.exponent);
        const bool isDirect = largest >= plan_.directThreshold;
        Level& level = queues_.levelOf(circle.orbitIndex, circle.level, largest.exponent() < doublesFromExponent);
        PixelList& direct = circle.isEscaping ? queues_.stepwise : queues_.direct;
        const std::size_t position = circle.level == 0 ? circle.index : circle.position;
        PixelList& list = isDirect ? direct : level.waiting.at(position);
        const bool usesFloatExp = !isDirect && level.usesFloatExp;
        if (!usesFloatExp) {
            for (auto* part : {&series.re, &series.im}) {
                for (double& term : *part) term *= powerOfTwo(circle.exponent);
            }
        }
        if (isDirect) {
            series.re[0] += circle.point.x;
            series.im[0] += circle.point.y;
        }

        const std::size_t start = list.size();
        std::size_t count = 0;
        for (const Run& run : runs) count += run.end - run.first;
        list.addZeroed(count);
        double* const id = &list.at(field::id, start);
        double* const re = &list.at(field::pixelOffsetRe, start);
        double* const im = &list.at(field::pixelOffsetIm, start);
        const glm::dvec2 centreOffset = plan_.centreOffset;
        const glm::dmat2 axes = plan_.axes;
        for (std::size_t at = 0; const Run& run : runs) {
            for (std::uint32_t index = run.first; index < run.end; ++index, ++at) {
                const glm::dvec2 pixelOffset = centreOffset + axes * points_[index];
                id[at] = index;
                re[at] = pixelOffset.x;
                im[at] = pixelOffset.y;
            }
        }
        for (std::size_t index = start; index < list.size(); index += lanes) {
            list.groupAt(index).set(field::count, all(static_cast<double>(circle.count)));
            list.groupAt(index).set(field::saved, all(farFromOrbits));
        }
        setField(list, start, field::z, series, usesFloatExp, circle.exponent);
        if (plan_.needsDerivatives())
            setField(list, start, field::byX, series.derivativeAlong(plan_.axes[0]), usesFloatExp, circle.exponent);
    }

    /// Sets a number of the pixels from `start` on to the series' value, which `usesFloatExp` scales by 2^exponent.
    static void setField(const PixelList& list, std::size_t start, std::size_t number, const Series& series,
                         bool usesFloatExp, std::int64_t exponent) {
        for (std::size_t index = start; index < list.size(); index += interleaved * lanes) {
            const PixelGroup first = list.groupAt(index);
            std::array<SimdComplex, interleaved> values;
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k)
                values[k] = series.variableAt(first.after(k * lanes).number<SimdComplex>(field::pixelOffsetRe));
            series.evaluate(values);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                if (usesFloatExp) {
                    first.after(k * lanes).setNumber(
                        number,
                        normalised(SimdComplexExp{values[k].re, values[k].im, all(static_cast<double>(exponent))}));
                } else {
                    first.after(k * lanes).setNumber(number, values[k]);
                }
            }
        }
    }

    const Plan& plan_;
    LevelQueues& queues_;
    std::span<const ScreenPoint> points_;
    BatchPixels pixels_;
    CircleOrbit orbit_;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
