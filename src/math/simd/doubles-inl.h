// SIMD arithmetic on Highway vectors, in doubles and in floatexp (with a separate exponent). Both complex types have
// the same functions, so one template serves both. Like every -inl.h file, it is compiled for each instruction set.
#if defined(DESCANT_DOUBLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_DOUBLES_INL_H
#undef DESCANT_DOUBLES_INL_H
#else
#define DESCANT_DOUBLES_INL_H
#endif

#include <hwy/highway.h>

#include <glm/vec2.hpp>

#include "math/float_exp.h"

HWY_BEFORE_NAMESPACE();
namespace descant::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using BitsTag = hn::RebindToUnsigned<Tag>;
using Real = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);

/// Broadcasts `value` to all lanes.
HWY_INLINE Real all(double value) {
    return hn::Set(tag, value);
}
HWY_INLINE bool any(Mask mask) {
    return !hn::AllFalse(tag, mask);
}
HWY_INLINE Mask without(Mask mask, Mask removed) {
    return hn::AndNot(removed, mask);
}

/// Returns 2^exponent for integer exponents up to 1023, and 0 below the range of doubles.
HWY_INLINE Real twoTo(Real exponent) {
    // Adding 2^52 leaves the biased exponent in the lowest bits.
    const Real biased = hn::Max(exponent, all(-1023)) + all(0x1p52 + 1023);
    return hn::BitCast(tag, hn::ShiftLeft<52>(hn::BitCast(BitsTag(), biased)));
}

/// Returns floor(log2 value) for a positive number.
HWY_INLINE Real exponentOf(Real value) {
    const Real biased = hn::BitCast(tag, hn::ShiftRight<52>(hn::BitCast(BitsTag(), value)));
    return hn::Or(biased, all(0x1p52)) - all(0x1p52 + 1023);
}

/// Returns `value`, negated in the lanes where `sign` is negative.
HWY_INLINE Real mulSign(Real sign, Real value) {
    return hn::IfThenElse(sign < all(0), hn::Neg(value), value);
}

/// Returns |a + b| - |a| without catastrophic cancellation. Pass `mulSign(a, b)` as `outward`.
HWY_INLINE Real diffAbs(Real a, Real outward) {
    return hn::Max(outward, hn::MulSub(all(-2), hn::Abs(a), outward));
}

/// One complex number for each SIMD lane, in doubles.
struct SimdComplex {
    static constexpr bool isScaled = false;
    Real re;
    Real im;

    static HWY_INLINE SimdComplex of(const ComplexExp& value) {
        const double scale = powerOfTwo(value.exponent);
        return {all(value.re * scale), all(value.im * scale)};
    }
};

HWY_INLINE SimdComplex broadcast(glm::dvec2 value) {
    return {all(value.x), all(value.y)};
}

/// One complex floatexp number, (re + i im) 2^exponent, for each SIMD lane. Arithmetic does not renormalise, because
/// the few operations of one iteration stay in range; `normalised` brings the parts back near 1.
struct SimdComplexExp {
    static constexpr bool isScaled = true;
    Real re;
    Real im;
    Real exponent;

    static HWY_INLINE SimdComplexExp of(const ComplexExp& value) {
        return {all(value.re), all(value.im), all(static_cast<double>(value.exponent))};
    }
};

/// Returns max(|re|, |im|). Magnitudes are compared by this norm because it needs no squares, which would underflow.
template <class Number>
HWY_INLINE Real largerPart(const Number& a) {
    return hn::Max(hn::Abs(a.re), hn::Abs(a.im));
}
template <class Number>
HWY_INLINE Number withParts(Number a, Real re, Real im) {
    a.re = re;
    a.im = im;
    return a;
}
template <class Number>
HWY_INLINE Number times(const Number& a, Real factor) {
    return withParts(a, a.re * factor, a.im * factor);
}
template <class Number>
HWY_INLINE Number timesI(const Number& a) {
    return withParts(a, hn::Neg(a.im), a.re);
}
template <class Number>
HWY_INLINE Number conjugate(const Number& a) {
    return withParts(a, a.re, hn::Neg(a.im));
}

HWY_INLINE SimdComplex plus(const SimdComplex& a, const SimdComplex& b) {
    return {a.re + b.re, a.im + b.im};
}
HWY_INLINE SimdComplex times(const SimdComplex& a, const SimdComplex& b) {
    return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}
/// a b + c.
HWY_INLINE SimdComplex timesPlus(const SimdComplex& a, const SimdComplex& b, const SimdComplex& c) {
    return {hn::MulAdd(a.re, b.re, hn::NegMulAdd(a.im, b.im, c.re)),
            hn::MulAdd(a.re, b.im, hn::MulAdd(a.im, b.re, c.im))};
}
HWY_INLINE Real norm(const SimdComplex& a) {
    return hn::MulAdd(a.re, a.re, a.im * a.im);
}
HWY_INLINE Mask smaller(const SimdComplex& a, const SimdComplex& b) {
    return largerPart(a) < largerPart(b);
}
HWY_INLINE SimdComplex choose(Mask mask, const SimdComplex& yes, const SimdComplex& no) {
    return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im)};
}
HWY_INLINE SimdComplex normalised(const SimdComplex& a) {
    return a;
}
HWY_INLINE SimdComplex toSimdComplex(const SimdComplex& a) {
    return a;
}

HWY_INLINE SimdComplexExp plus(const SimdComplexExp& a, const SimdComplexExp& b) {
    const Real exponent = hn::Max(a.exponent, b.exponent);
    const Real scaleA = twoTo(a.exponent - exponent);
    const Real scaleB = twoTo(b.exponent - exponent);
    return {hn::MulAdd(a.re, scaleA, b.re * scaleB), hn::MulAdd(a.im, scaleA, b.im * scaleB), exponent};
}
HWY_INLINE SimdComplexExp times(const SimdComplexExp& a, const SimdComplexExp& b) {
    const SimdComplex product = times(SimdComplex{a.re, a.im}, SimdComplex{b.re, b.im});
    return {product.re, product.im, a.exponent + b.exponent};
}
HWY_INLINE Mask smaller(const SimdComplexExp& a, const SimdComplexExp& b) {
    return largerPart(a) * twoTo(hn::Min(a.exponent - b.exponent, all(500))) < largerPart(b);
}
HWY_INLINE SimdComplexExp choose(Mask mask, const SimdComplexExp& yes, const SimdComplexExp& no) {
    return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im),
            hn::IfThenElse(mask, yes.exponent, no.exponent)};
}
HWY_INLINE SimdComplexExp normalised(const SimdComplexExp& a) {
    const Real larger = largerPart(a);
    const Real shift = exponentOf(larger);
    const Real scale = twoTo(hn::Neg(shift));
    return {a.re * scale, a.im * scale,
            hn::IfThenElse(larger == hn::Zero(tag), all(static_cast<double>(zeroExponent)), a.exponent + shift)};
}
HWY_INLINE SimdComplex toSimdComplex(const SimdComplexExp& a) {
    return times(SimdComplex{a.re, a.im}, twoTo(hn::Min(a.exponent, all(1000))));
}

}  // namespace descant::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
