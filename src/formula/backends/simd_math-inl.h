// The formula language's primitive functions in SIMD. Unlike Highway's own versions, they accept any argument.
#if defined(DESCANT_SIMD_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_SIMD_MATH_INL_H
#undef DESCANT_SIMD_MATH_INL_H
#else
#define DESCANT_SIMD_MATH_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include <numbers>

#include "math/simd/doubles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::formula::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

/// The exponent n for which a / 2^n can be squared without overflow or underflow.
HWY_INLINE Real rangeExponent(const SimdComplex& a) {
    return hn::Min(hn::Max(exponentOf(largerPart(a)), all(-1020)), all(1020));
}

HWY_INLINE Real modulus(const SimdComplex& a) {
    const Real exponent = rangeExponent(a);
    return hn::Sqrt(norm(times(a, twoTo(hn::Neg(exponent))))) * twoTo(exponent);
}

HWY_INLINE SimdComplex divide(const SimdComplex& a, const SimdComplex& b) {
    const Real scale = twoTo(hn::Neg(rangeExponent(b)));
    const SimdComplex scaled = times(b, scale);
    return times(times(a, conjugate(scaled)), scale / norm(scaled));
}

HWY_INLINE Real realExp(Real x) {
    const Real value = hn::Exp(tag, hn::Min(hn::Max(x, all(-750)), all(706)));
    // Above 706 the product overflows to infinity. It also passes a NaN on.
    return hn::IfThenElse(x <= all(706), value, x * all(1e308));
}

HWY_INLINE Real realLog(Real x) {
    return hn::IfThenElse(x == all(0), all(-HUGE_VAL), hn::IfThenElse(x < all(HUGE_VAL), hn::Log(tag, x), x));
}

HWY_INLINE Real realSinh(Real x) {
    return hn::IfThenElse(hn::Abs(x) <= all(706), hn::Sinh(tag, hn::Min(hn::Max(x, all(-706)), all(706))),
                          x * all(1e308));
}

/// Subtracts multiples of 2 pi from an angle that is too large for Highway's Sin and Cos.
HWY_INLINE Real reduceAngle(Real x) {
    const Mask fits = hn::Abs(x) <= all(32768);
    if (hn::AllTrue(tag, fits)) return x;
    const Real turns = hn::Round(x * all(0.5 * std::numbers::inv_pi));
    const Real rest =
        hn::NegMulAdd(turns, all(2.4492935982947064e-16), hn::NegMulAdd(turns, all(2 * std::numbers::pi), x));
    return hn::IfThenElse(fits, x, hn::IfThenElse(hn::Abs(rest) > all(8), all(1), rest));
}

/// The angle of x + iy, in (-pi, pi].
HWY_INLINE Real angleOf(Real y, Real x) {
    const Mask steep = hn::Abs(y) > hn::Abs(x);
    const Real larger = hn::IfThenElse(steep, y, x);
    Real angle = hn::Atan(tag, hn::IfThenZeroElse(larger == all(0), hn::Abs(hn::IfThenElse(steep, x, y) / larger)));
    angle = hn::IfThenElse(steep, all(std::numbers::pi / 2) - angle, angle);
    return mulSign(y, hn::IfThenElse(x < all(0), all(std::numbers::pi) - angle, angle));
}

}  // namespace descant::formula::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
