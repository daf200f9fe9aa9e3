// The orbits of the points on a circle around a cell, for series approximation. See cell_series-inl.h.
#if defined(DESCANT_CIRCLE_ORBIT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_CIRCLE_ORBIT_INL_H
#undef DESCANT_CIRCLE_ORBIT_INL_H
#else
#define DESCANT_CIRCLE_ORBIT_INL_H
#endif

#include <numbers>

#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The number of points on the circle, and of terms in the series.
constexpr std::size_t seriesTerms = 16;
using CirclePoints = std::array<SimdComplex, seriesTerms / lanes>;

/// Returns exp(2 pi i power k / seriesTerms) for the values of k in one vector of CirclePoints.
HWY_INLINE SimdComplex rootsOfUnity(std::size_t power, std::size_t vector) {
    alignas(64) static constexpr auto table = [] {
        constexpr double near = 0.92387953251128675613;  // cos(pi / 8)
        constexpr double far = 0.38268343236508977173;   // sin(pi / 8)
        constexpr double half = std::numbers::sqrt2 / 2;
        constexpr std::array cosines{1.0,  near,  half,  far,  0.0, -far, -half, -near,
                                     -1.0, -near, -half, -far, 0.0, far,  half,  near};
        std::array<std::array<double, 2 * seriesTerms>, seriesTerms> rows{};
        for (std::size_t row = 0; row < seriesTerms; ++row) {
            for (std::size_t k = 0; k < seriesTerms; ++k) {
                rows[row][k] = cosines[row * k % seriesTerms];
                rows[row][seriesTerms + k] = cosines[(row * k + 12) % seriesTerms];
            }
        }
        return rows;
    }();
    return {hn::Load(tag, &table[power][vector * lanes]), hn::Load(tag, &table[power][seriesTerms + vector * lanes])};
}

/// A disc of pixel offsets, in the units of Plan::axes.
struct Disc {
    glm::dvec2 centre{};
    double radius = 0;

    [[nodiscard]] HWY_INLINE CirclePoints points() const {
        CirclePoints result;
        for (std::size_t vector = 0; vector < result.size(); ++vector)
            result[vector] = plus(times(rootsOfUnity(1, vector), all(radius)), broadcast(centre));
        return result;
    }
};

/// The state of the points on a disc's edge. They all take the same steps, so they share all but their offsets.
struct Circle {
    CirclePoints z;  ///< The offsets from the reference, divided by 2^exponent.
    std::int64_t exponent = zeroExponent;
    std::uint64_t count = 0;
    std::size_t orbitIndex = 0;
    std::size_t index = 0;     ///< Of the reference point.
    glm::dvec2 point{};        ///< The reference point.
    std::size_t level = 0;     ///< 0 for single steps, and otherwise one more than an index into `blaLevels`.
    std::size_t position = 0;  ///< The BLA step that starts here; for single steps, the lowest one that contains them.
    bool isEscaping = false;   ///< All the disc's pixels are within a few steps of escaping.

    /// The largest part of any of `z`. By the maximum principle, no offset within the disc is much larger.
    [[nodiscard]] HWY_INLINE double largest() const {
        Real most = largerPart(z[0]);
#pragma GCC unroll 16
        for (std::size_t vector = 1; vector < z.size(); ++vector) most = hn::Max(most, largerPart(z[vector]));
        return hn::GetLane(hn::MaxOfLanes(tag, most));
    }
    [[nodiscard]] HWY_INLINE glm::dvec2 at(std::size_t vector) const {
        return {hn::GetLane(z[vector].re), hn::GetLane(z[vector].im)};
    }

    /// The series' coefficient of this power, times `seriesTerms`.
    [[nodiscard]] HWY_INLINE glm::dvec2 coefficient(std::size_t power) const {
        SimdComplex sum = broadcast({0, 0});
#pragma GCC unroll 16
        for (std::size_t vector = 0; vector < z.size(); ++vector)
            sum = timesPlus(z[vector], rootsOfUnity((seriesTerms - power) % seriesTerms, vector), sum);
        return {hn::GetLane(hn::SumOfLanes(tag, sum.re)), hn::GetLane(hn::SumOfLanes(tag, sum.im))};
    }
    /// Sets all the series' coefficients.
    void transform(std::array<double, seriesTerms>& re, std::array<double, seriesTerms>& im) const {
        for (std::size_t power = 0; power < seriesTerms; ++power) {
            const glm::dvec2 value = coefficient(power) * (1.0 / seriesTerms);
            re[power] = value.x;
            im[power] = value.y;
        }
    }
};

/// Iterates a Circle by perturbation, with BLA and rebasing, for as long as its series holds.
class CircleOrbit {
public:
    CircleOrbit(const Plan& plan, const std::stop_token& stop)
        : plan_(plan), reference_(*plan.reference), stop_(stop) {}

    /// The circle around a disc before its first iteration.
    [[nodiscard]] Circle start(const Disc& disc) const {
        const ReferenceOrbit& orbit = reference_.orbits[reference_.initialOrbit];
        const bool julia = plan_.fractal.julia;
        return {.z = julia ? disc.points() : Disc().points(),
                .exponent = julia ? plan_.scaleExponent : zeroExponent,
                .orbitIndex = reference_.initialOrbit,
                .point = orbit.blaLevels.front()[0].point,
                .level = orbit.blaLevels.size()};
    }

    /// Advances `sound` to the last state in which its series was found to hold. Returns whether smaller discs would
    /// get so much further that they are worth following.
    bool advance(Circle& sound, const Disc& disc) {
        const CirclePoints c = plan_.fractal.julia ? Disc().points() : disc.points();
        Circle circle = sound;
        reader_ = OrbitPoints::Reader(reference_.orbits[circle.orbitIndex].points);
        saved_ = {};
        double bending =
            0;  // About the relative size of the nonlinear terms that have been added since the last check.
        std::size_t unchecked = 0;
        std::size_t bentSteps = 0;
        while (!stop_.stop_requested()) {
            ComplexExp point =
                reference_.orbits[circle.orbitIndex].points.floatExpOf(circle.index, circle.point).value();
            const bool repeats = rebaseIfDue(circle, point);
            const double largest = circle.largest();

            // Squaring bends the disc's image by its diameter over its distance from 0.
            const std::int64_t unit = std::max(point.exponent, circle.exponent);
            const double scale = powerOfTwo(circle.exponent - unit);
            const double diameter = sizeOf(circle.at(0) - circle.at(circle.z.size() / 2)) * scale;
            const double distance = sizeOf(point.scaledTo(unit) + circle.at(0) * scale);
            const double bend = diameter / (distance + 0x1p-500);
            const double reach = 1.5 * (distance + 2 * diameter) * powerOfTwo(unit);
            const bool isLast = repeats || circle.count + 1 >= plan_.limit;
            bentSteps += bentSteps > 0 || bend > 0x1p-6 ? 1 : 0;
            if (bending + bend > 0x1p-2 || ++unchecked > 64 || reach > checkedReach_ || isLast) {
                if (mayHaveEscaped(circle)) return false;
                if (!holds(circle)) break;
                sound = circle;
                sound.isEscaping = (distance - 2 * diameter) * powerOfTwo(unit) > 2;
                if (isLast) return false;
                bending = 0;
                unchecked = 0;
            }
            bending += bend;
            step(circle, c, point, largest);
        }
        // Direct steps are so cheap that a smaller disc must save many of them.
        return bentSteps > minBentSteps || FloatExp(sound.largest(), sound.exponent) < plan_.directThreshold;
    }

    [[nodiscard]] std::uint64_t steps() const { return steps_; }  ///< Taken by all circles so far.

private:
    static constexpr std::size_t minBentSteps = 24;

    static double sizeOf(glm::dvec2 value) { return std::max(std::abs(value.x), std::abs(value.y)); }

    /// True if the series gives every pixel about as well as BLA does. Its last terms must be negligible. Its linear
    /// term must lead, since pixels beside a critical point would need more digits than the others.
    [[nodiscard]] bool holds(const Circle& circle) const {
        const double linear = sizeOf(circle.coefficient(1));
        const double last = sizeOf(circle.coefficient(seriesTerms - 2)) + sizeOf(circle.coefficient(seriesTerms - 1));
        return last <= linear * plan_.fractal.tolerance() && sizeOf(circle.coefficient(2)) <= 0.4 * linear;
    }

    [[nodiscard]] bool mayHaveEscaped(const Circle& circle) const {
        const Real limit = all(0.9 * plan_.fractal.escapeRadius * plan_.fractal.escapeRadius);
        Mask isSafe = hn::FirstN(tag, lanes);
        for (const SimdComplex& offset : circle.z) {
            const SimdComplex full = plus(times(offset, all(powerOfTwo(circle.exponent))), broadcast(circle.point));
            isSafe = hn::And(isSafe, norm(full) < limit);
        }
        return !hn::AllTrue(tag, isSafe);
    }

    /// Rebases all the points if the first one needs it. Returns true if that point has then been seen before.
    HWY_INLINE bool rebaseIfDue(Circle& circle, ComplexExp& point) {
        const std::int64_t unit = std::max(point.exponent, circle.exponent);
        const double scale = powerOfTwo(circle.exponent - unit);
        const glm::dvec2 full = point.scaledTo(unit) + circle.at(0) * scale;
        if (sizeOf(full) >= sizeOf(circle.at(0)) * scale &&
            circle.index != reference_.orbits[circle.orbitIndex].length())
            return false;
        for (SimdComplex& offset : circle.z) offset = plus(times(offset, all(scale)), broadcast(point.scaledTo(unit)));
        circle.exponent = unit;
        circle.index = circle.position = 0;
        circle.point = {};
        point = {};
        if (std::exchange(circle.orbitIndex, 0) != 0) {
            circle.level = reference_.orbits.front().blaLevels.size();
            reader_ = OrbitPoints::Reader(reference_.orbits.front().points);
        }
        // Brent's cycle detection. It only has to find when the pixels, which make their own test, should take over.
        const bool repeats = sizeOf(saved_.z.scaledTo(unit) - full) < sizeOf(full) * 0x1p-40;
        if (std::has_single_bit(++saved_.rebases)) saved_.z = {full.x, full.y, unit};
        return repeats;
    }

    /// Sets the circle's level and position to the longest valid step, for offsets whose w is below `w`.
    HWY_INLINE void chooseStep(Circle& circle, const std::vector<BlaLevel>& levels, Radius w) const {
        const auto isValid = [&](std::size_t level, std::size_t position) {
            const BlaStep& bla = levels[level - 1][position];
            return w < bla.wRadius && largestC_ < bla.cRadius &&
                   circle.count + levels[level - 1].lengthOf(position) <= plan_.limit - 1;
        };
        if (circle.level == 0) {
            if (levels.front()[circle.position].start != circle.index || !isValid(1, circle.position)) return;
            circle.level = 1;
        } else if (!isValid(circle.level, circle.position)) {
            while (--circle.level > 0) {
                circle.position = levels[circle.level][circle.position].down;
                if (isValid(circle.level, circle.position)) return;
            }
            return;
        }
        for (std::int32_t up = levels[circle.level - 1][circle.position].up;
             up != BlaStep::none && isValid(circle.level + 1, static_cast<std::size_t>(up));
             up = levels[circle.level - 1][circle.position].up) {
            ++circle.level;
            circle.position = static_cast<std::size_t>(up);
        }
    }

    /// z = A (2 Z + z) z + B c, with the exponents folded into the factors so that the new offsets are near 1.
    HWY_INLINE void step(Circle& circle, const CirclePoints& c, const ComplexExp& point, double largest) {
        ++steps_;
        const std::int64_t unit = std::max(point.exponent, circle.exponent);
        const double scale = powerOfTwo(circle.exponent - unit);
        const glm::dvec2 twice = 2.0 * point.scaledTo(unit);
        const FloatExp w(2 * largest * (sizeOf(twice) + largest * scale), circle.exponent + unit);
        const std::vector<BlaLevel>& levels = reference_.orbits[circle.orbitIndex].blaLevels;
        chooseStep(circle, levels, Radius::of(w));

        const std::size_t from = circle.index;
        ComplexExp a{1, 0, 0};
        ComplexExp b{1, 0, 0};
        if (circle.level == 0) {
            circle.point = reader_[++circle.index];
            if (circle.index == levels.front()[circle.position + 1].start) ++circle.position;
        } else {
            const BlaStep& bla = levels[circle.level - 1][circle.position];
            const BlaStep& next = levels[circle.level - 1][++circle.position];
            a = {bla.a.x, bla.a.y, bla.aExponent};
            b = {bla.b.x, bla.b.y, bla.bExponent};
            circle.point = next.point;
            circle.index = next.start;
        }
        circle.count += circle.index - from;
        b.exponent = plan_.fractal.julia ? zeroExponent : b.exponent + plan_.scaleExponent;
        const std::int64_t exponent = std::max(a.exponent + w.exponent(), b.exponent);
        a.exponent += circle.exponent + unit;
        const SimdComplex aScaled = broadcast(a.scaledTo(exponent));
        const SimdComplex bScaled = broadcast(b.scaledTo(exponent));
#pragma GCC unroll 16
        for (std::size_t vector = 0; vector < c.size(); ++vector) {
            SimdComplex& z = circle.z[vector];
            const SimdComplex sum{hn::MulAdd(z.re, all(scale), all(twice.x)),
                                  hn::MulAdd(z.im, all(scale), all(twice.y))};
            z = timesPlus(times(z, sum), aScaled, times(bScaled, c[vector]));
        }
        circle.exponent = exponent;
    }

    const Plan& plan_;
    const ReferenceSet& reference_;
    const std::stop_token& stop_;
    const Radius largestC_ = Radius::of(plan_.largestC);
    /// A circle that may reach further from 0 than this is checked at every step.
    const double checkedReach_ = std::min(3.1, 0.9 * plan_.fractal.escapeRadius);
    OrbitPoints::Reader reader_;
    struct {
        ComplexExp z;
        std::size_t rebases = 0;
    } saved_;
    std::uint64_t steps_ = 0;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
