// Direct iteration near a minibrot, one step for each of its periods. See Transformation.
#if defined(DESCANT_TRANSFORMED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_TRANSFORMED_INL_H
#undef DESCANT_TRANSFORMED_INL_H
#else
#define DESCANT_TRANSFORMED_INL_H
#endif

#include "families/escape/cpu/direct-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The SIMD form of the shaders' `mainPeriod`: true well inside the main cardioid or the largest bulb.
HWY_INLINE Mask isInMainBulbs(const SimdComplex& c) {
    constexpr double margin = 1e-6;
    const Real size = norm(c);
    return hn::Or(hn::MulAdd(size, hn::MulSub(all(8), size, all(3)), c.re) < all(0.09375 - margin),
                  size + c.re + c.re + all(1) < all(0.0625 - margin));
}

/// Multiplies z, and its tangent if `Detailed`, for the pixels from `first` on. The numbers are in floatexp or in
/// doubles, before and after.
template <bool Detailed>
void scaleOffsets(const PixelList& list, std::size_t first, const ComplexExp& factor, bool fromFloatExp,
                  bool toFloatExp) {
    for (std::size_t index = first; index < list.size(); index += lanes) {
        const PixelGroup group = list.groupAt(index);
        for (const std::size_t number : {field::z, field::byX}) {
            auto value = group.number<SimdComplexExp>(number);
            if (!fromFloatExp) value.exponent = hn::Zero(tag);
            value = normalised(times(normalised(value), SimdComplexExp::of(factor)));
            const SimdComplex plain = toSimdComplex(value);
            group.setNumber(number, toFloatExp ? value : SimdComplexExp{plain.re, plain.im, hn::Zero(tag)});
            if (!Detailed) break;
        }
    }
}

/// Takes the active pixels, which are at the start of the reference orbit, through as many whole periods as the plan's
/// transformation holds for. Those that prove to be inside are finished, and the others are active again afterwards.
template <bool Detailed>
HWY_NOINLINE void iterateTransformed(const Plan& plan, const OrbitStatistics& statistics, LevelQueues& queues,
                                     bool usesFloatExp, const std::stop_token& stop) {
    if (!plan.transformation) return;
    const Transformation& transformation = *plan.transformation;
    PixelList& pixels = queues.transformed;
    const FloatExp radius = transformation.radius / abs(transformation.scale);
    queues.active.padEnd();
    for (std::size_t index = 0; index < queues.active.size(); index += lanes) {
        const PixelGroup group = queues.active.groupAt(index);
        auto z = group.number<SimdComplexExp>(field::z);
        if (!usesFloatExp) z.exponent = hn::Zero(tag);
        const Mask isNear =
            hn::And(group.alive(), smaller(normalised(z), SimdComplexExp::of(ComplexExp::of(radius, 0))));
        if (any(isNear)) queues.active.move(group, isNear, pixels);
    }
    if (pixels.empty()) return;
    queues.active.compact(maxBatchSize);
    const std::size_t untouched = queues.active.size();
    scaleOffsets<Detailed>(pixels, 0, transformation.scale, usesFloatExp, false);
    DirectKernel<PlainSquare, Detailed> kernel(plan, statistics, queues, transformation, queues.active);
    pixels.padEnd();
    for (std::size_t index = 0; index < pixels.size(); index += lanes) {
        const PixelGroup group = pixels.groupAt(index);
        const Mask inside = hn::And(group.alive(), isInMainBulbs(kernel.constantOf(group)));
        if (plan.detectsInterior() && any(inside))
            statistics.finish(pixels, group, inside, OrbitStatistics::Outcome::Cycle);
    }
    pixels.compact();
    kernel.run(pixels, stop);
    scaleOffsets<Detailed>(queues.active, untouched, inverseOf(transformation.scale), false, usesFloatExp);
}

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
