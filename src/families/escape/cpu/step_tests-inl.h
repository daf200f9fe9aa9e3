// The tests that the perturbation kernel makes of its pixels before and after a step.
#if defined(DESCANT_STEP_TESTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_STEP_TESTS_INL_H
#undef DESCANT_STEP_TESTS_INL_H
#else
#define DESCANT_STEP_TESTS_INL_H
#endif

#include "families/escape/cpu/level_queues-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The BLA validity test: w is within the radius, and the step does not pass the iteration limit.
template <class Number>
struct ValidityTest {
    Number wRadius;
    Real lastCount;

    HWY_INLINE ValidityTest(const ComplexExp& radius, double latest)
        : wRadius(Number::of(radius)), lastCount(all(latest)) {}
    /// The test for one step of a level, with its radius made smaller by `margin` bits.
    HWY_INLINE ValidityTest(const BlaLevel& level, std::size_t position, int margin, double limit)
        : ValidityTest({level[position].wRadius.mantissa, 0, level[position].wRadius.exponent - margin},
                       limit - static_cast<double>(static_cast<std::int64_t>(level.lengthOf(position)))) {}

    static HWY_INLINE ValidityTest never() { return {{}, -1}; }

    [[nodiscard]] HWY_INLINE Mask accepts(const Number& w, Real count) const {
        return hn::And(smaller(w, wRadius), count <= lastCount);
    }
};

/// The reference point at the end of a step, with the thresholds for testing pixels there. All lanes share it.
template <class Number, bool IsCustom>
struct StepEndTests {
    Number reference;  ///< Z, relative to `rebasePoint`.
    SimdComplex rebasePoint;
    Mask atEnd;       ///< All lanes if this is the reference's last point; otherwise none.
    Real safeOffset;  ///< A smaller offset cannot rebase or leave. In floatexp, an exponent.
    Real limit;
    Level* rebaseTarget;  ///< Null if pixels that would rebase here go to direct iteration.

    [[nodiscard]] HWY_INLINE SimdComplex positionOf(const SimdComplex& full) const {
        return IsCustom ? plus(rebasePoint, full) : full;
    }
    /// A cheap, conservative test for the pixels that may have to rebase or leave.
    [[nodiscard]] HWY_INLINE Mask mayRebaseOrLeave(const Number& z, Real count) const {
        if constexpr (Number::isScaled) {
            return hn::Or(z.exponent >= safeOffset, count >= limit);
        } else {
            return hn::Or(hn::Not(largerPart(z) < safeOffset), count >= limit);
        }
    }
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
