// Direct iteration of z^2 + c in double-double arithmetic, for views in which skipping iterations does not pay.
#if defined(DESCANT_DOUBLE_DOUBLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_DOUBLE_DOUBLE_INL_H
#undef DESCANT_DOUBLE_DOUBLE_INL_H
#else
#define DESCANT_DOUBLE_DOUBLE_INL_H
#endif

#include "families/escape/cpu/level_queues-inl.h"
#include "families/escape/cpu/orbit_statistics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Iterates pixels with each part of z as the sum of two doubles, which resolves 2^-100. It leaves the last steps
/// before an escape or the limit to DirectKernel. `Detailed` is as in OrbitStatistics::isDetailed.
template <bool Detailed>
class DoubleDoubleKernel {
public:
    DoubleDoubleKernel(const Plan& plan, const PlainFallback& fallback, const OrbitStatistics& statistics,
                       LevelQueues& queues)
        : plan_(plan), fallback_(fallback), statistics_(statistics), queues_(queues) {}

    /// Starts a pixel at each point, and leaves those that are not proved to be inside in the queue for stepwise
    /// iteration.
    void run(std::span<const ScreenPoint> points, const std::stop_token& stop) {
        PixelList& list = queues_.active;
        list.addZeroed(points.size());
        const double scale = powerOfTwo(plan_.scaleExponent);
        for (std::size_t id = 0; id < points.size(); ++id) {
            const glm::dvec2 pixelOffset = plan_.centreOffset + plan_.axes * points[id];
            list.at(field::pixelOffsetRe, id) = pixelOffset.x;
            list.at(field::pixelOffsetIm, id) = pixelOffset.y;
            list.at(field::saved, id) = farFromOrbits;
            if (!plan_.fractal.julia) continue;
            const glm::dvec2 low = fallback_.origin.low + pixelOffset * scale;
            const glm::dvec2 high = fallback_.origin.high + low;
            const glm::dvec2 rest = low - (high - fallback_.origin.high);
            for (const auto& [number, value] : {std::pair{field::z, high.x},
                                                {field::z + 1, high.y},
                                                {field::lowRe, rest.x},
                                                {field::lowIm, rest.y},
                                                {field::byX, plan_.axes[0].x * scale},
                                                {field::byX + 1, plan_.axes[0].y * scale}})
                list.at(number, id) = value;
        }
        while (!list.empty() && !stop.stop_requested()) pass(list, blockLength, queues_.retrying);
        while (!queues_.retrying.empty() && !stop.stop_requested()) pass(queues_.retrying, 1, queues_.stepwise);
        // The other kernels read this field as an exponent.
        std::fill_n(&queues_.stepwise.at(field::lowRe, 0), queues_.stepwise.size(), 0.0);
        list.clear();
        queues_.retrying.clear();
    }

private:
    static constexpr int blockLength = 120;  ///< It has many divisors, so that many short cycles show in one block.
    static constexpr std::size_t vectorCount = 3;

    struct Sum {
        SimdComplex high;
        SimdComplex low;
    };
    struct Product {
        Real high;  ///< A multiple of 2^-47, so that such numbers add without rounding.
        Real low;
    };

    static HWY_INLINE Product productOf(Real a, Real b) {
        const Real shift = all(PlainFallback::roundingShift);
        const Real high = hn::MulAdd(a, b, shift) - shift;
#if HWY_NATIVE_FMA
        return {high, hn::MulSub(a, b, high)};
#else
        // Halves of 26 bits have exact products (Dekker's method).
        const auto upperHalf = [](Real value) HWY_ATTR {
            return hn::And(value, hn::BitCast(tag, hn::Set(BitsTag(), ~std::uint64_t{0} << 27U)));
        };
        const Real aUpper = upperHalf(a);
        const Real bUpper = upperHalf(b);
        return {high, ((aUpper * bUpper - high) + aUpper * (b - bUpper) + (a - aUpper) * bUpper) +
                          (a - aUpper) * (b - bUpper)};
#endif
    }

    static HWY_INLINE Sum step(const Sum& z, const SimdComplex& cHigh, const SimdComplex& cLow) {
        const SimdComplex twice = plus(z.high, z.high);
        const Product xx = productOf(z.high.re, z.high.re);
        const Product yy = productOf(z.high.im, z.high.im);
        const Product xy = productOf(twice.re, z.high.im);
        const SimdComplex high{xx.high - yy.high + cHigh.re, xy.high + cHigh.im};
        const SimdComplex low = plus(timesPlus(twice, z.low, cLow), SimdComplex{xx.low - yy.low, xy.low});
        const SimdComplex sum = plus(high, low);
        return {sum, {low.re - (sum.re - high.re), low.im - (sum.im - high.im)}};
    }

    /// Gives each pixel a block of steps. Those that escape or reach the limit in it go to `failed` as they were
    /// before.
    void pass(PixelList& list, int steps, PixelList& failed) {
        list.padEnd();
        queues_.steps += static_cast<std::size_t>(steps) * list.size();
        const double cScale = plan_.fractal.julia ? 0 : powerOfTwo(plan_.scaleExponent);
        const Tangents<SimdComplex> cTangents{broadcast(plan_.axes[0] * cScale), broadcast(plan_.axes[1] * cScale)};
        const SimdComplex cHigh = broadcast(fallback_.constant.high);
        for (std::size_t index = 0, size = list.size(); index < size; index += vectorCount * lanes) {
            std::array<Sum, vectorCount> z;
            std::array<SimdComplex, vectorCount> cLow;
            std::array<Tangents<SimdComplex>, vectorCount> tangents;  // NOLINT(misc-const-correctness): set if Detailed
#pragma GCC unroll 3
            for (std::size_t k = 0; k < vectorCount; ++k) {
                const PixelGroup group = list.groupAt(index + k * lanes);
                z[k] = {group.number<SimdComplex>(field::z), {group.get(field::lowRe), group.get(field::lowIm)}};
                cLow[k] = plus(times(group.number<SimdComplex>(field::pixelOffsetRe), all(cScale)),
                               broadcast(fallback_.constant.low));
                if constexpr (Detailed) tangents[k] = group.tangents<SimdComplex>();
            }
            for (int done = 0; done < steps; ++done) {
#pragma GCC unroll 3
                for (std::size_t k = 0; k < vectorCount; ++k) {
                    if constexpr (Detailed) PlainSquare::propagate(z[k].high, cTangents, tangents[k]);
                    z[k] = step(z[k], cHigh, cLow[k]);
                }
            }
#pragma GCC unroll 3
            for (std::size_t k = 0; k < vectorCount; ++k) {
                const PixelGroup group = list.groupAt(index + k * lanes);
                const Real count = group.get(field::count) + all(steps);
                const Mask running = hn::And(norm(z[k].high) <= all(PlainFallback::radius * PlainFallback::radius),
                                             count < all(static_cast<double>(plan_.limit)));
                if (const Mask ended = without(group.alive(), running); any(ended)) list.move(group, ended, failed);
                group.setNumber(field::z, z[k].high);
                group.set(field::lowRe, z[k].low.re);
                group.set(field::lowIm, z[k].low.im);
                group.set(field::count, count);
                if constexpr (Detailed) group.setTangents(tangents[k]);
                if (plan_.detectsInterior()) finishCycles(list, group, z[k], count);
            }
        }
        list.compact(32);
    }

    /// Brent's cycle detection. The third field of the saved z holds the low part of its real part.
    HWY_INLINE void finishCycles(PixelList& list, const PixelGroup& group, const Sum& z, Real count) const {
        const auto saved = group.number<SimdComplexExp>(field::saved);
        const Mask isSame = hn::And(hn::And(z.high.re == saved.re, z.high.im == saved.im),
                                    hn::Abs(z.low.re - saved.exponent) < all(0x1p-96));
        if (const Mask closed = hn::And(group.alive(), isSame); any(closed))
            statistics_.finish(list, group, closed, OrbitStatistics::Outcome::Cycle);
        const Mask due = count >= group.get(field::savedAt) + group.get(field::savedAt);
        group.setNumber(field::saved, due, SimdComplexExp{z.high.re, z.high.im, z.low.re});
        group.set(field::savedAt, due, count);
    }

    const Plan& plan_;
    const PlainFallback& fallback_;
    const OrbitStatistics& statistics_;
    LevelQueues& queues_;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
