#include "families/escape/plan/transformation.h"

namespace descant::escape {

std::optional<Transformation> Transformation::of(const ReferenceOrbit& orbit, FloatExp largestC,
                                                 std::int64_t scaleExponent, double minRadius) {
    // In a wider view than this, hardly any pixel lasts for more than a few periods.
    constexpr double maxViewRadius = 64;
    // Past this, y's next steps are too few to matter, and its square is still within a float's range.
    constexpr double maxRadius = 0x1p16;
    for (std::size_t level = orbit.blaLevels.size(); level-- > 0;) {
        const BlaStep& step = orbit.blaLevels[level][0];
        const BlaStep& next = orbit.blaLevels[level][1];
        const ComplexExp a{step.a.x, step.a.y, step.aExponent};
        const ComplexExp cFactor = a * ComplexExp{step.b.x, step.b.y, step.bExponent + scaleExponent};
        const ComplexExp constant = a * orbit.points.floatExpOf(next.start, next.point).value();
        const FloatExp radius = pow(FloatExp(step.wRadius.mantissa, step.wRadius.exponent), 0.5) * abs(a);
        if (!(Radius::of(largestC) < step.cRadius) || radius < 2.5 || abs(cFactor) < minRadius ||
            abs(cFactor) > maxViewRadius || abs(constant) > 2 + abs(cFactor) * largestC.scaledTo(scaleExponent))
            continue;
        return Transformation{level,
                              next.start,
                              a,
                              constant.toDoubles(),
                              cFactor.toDoubles(),
                              std::min<FloatExp>(radius, maxRadius).toDouble()};
    }
    return std::nullopt;
}

}  // namespace descant::escape
