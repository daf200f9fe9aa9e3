// SIMD helpers for floats, used for colours. Like every -inl.h file, this is compiled once for each instruction set.
#if defined(DESCANT_FLOATS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_FLOATS_INL_H
#undef DESCANT_FLOATS_INL_H
#else
#define DESCANT_FLOATS_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace descant::floats::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::ScalableTag<float>;
using Floats = hn::Vec<FloatTag>;
constexpr FloatTag floatTag;
constexpr hn::RebindToSigned<FloatTag> intTag;
constexpr hn::RebindToUnsigned<FloatTag> wordTag;
using Ints = hn::Vec<hn::RebindToSigned<FloatTag>>;
using Words = hn::Vec<hn::RebindToUnsigned<FloatTag>>;
constexpr std::size_t floatLanes = hn::MaxLanes(floatTag);

/// Broadcasts `value` to all lanes.
HWY_INLINE Floats every(float value) {
    return hn::Set(floatTag, value);
}

/// Evaluates a polynomial in `x` by Horner's rule. The coefficients start with the constant term.
template <class... Higher>
HWY_INLINE Floats polynomial(Floats x, float lowest, Higher... higher) {
    if constexpr (sizeof...(higher) == 0) {
        return every(lowest);
    } else {
        return hn::MulAdd(polynomial(x, higher...), x, every(lowest));
    }
}

/// The base-2 logarithm of a positive normal number, to a float's precision.
HWY_INLINE Floats log2Of(Floats x) {
    constexpr int sqrtHalfBits = 0x3F3504F3;
    const Ints exponent = hn::ShiftRight<23>(hn::BitCast(intTag, x) - hn::Set(intTag, sqrtHalfBits));
    const Floats nearOne = hn::BitCast(floatTag, hn::BitCast(intTag, x) - hn::ShiftLeft<23>(exponent));
    // log2(nearOne) is 2 artanh(t) / ln 2, which is evaluated as a series.
    const Floats t = (nearOne - every(1)) / (nearOne + every(1));
    constexpr float scale = 2 * std::numbers::log2e_v<float>;
    return hn::MulAdd(t, polynomial(t * t, scale, scale / 3, scale / 5, scale / 7), hn::ConvertTo(floatTag, exponent));
}

/// Calls `work(from + i, to + i, i)` for each `floatLanes` of `count` items. A last partial vector is padded in a copy.
template <class In, class Out, class Work>
HWY_INLINE void forEachVector(const In* from, Out* to, std::size_t count, const Work& work) {
    std::size_t done = 0;
    for (; done + floatLanes <= count; done += floatLanes) work(from + done, to + done, done);
    if (done == count) return;
    std::array<In, floatLanes> rest{};
    std::array<Out, floatLanes> results{};
    std::copy(from + done, from + count, rest.begin());
    work(rest.data(), results.data(), done);
    std::copy_n(results.begin(), count - done, to + done);
}

}  // namespace descant::floats::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
