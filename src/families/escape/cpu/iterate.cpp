#include "families/escape/cpu/iterate.h"

#include <numeric>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "families/escape/cpu/iterate.cpp"
#include <hwy/foreach_target.h>

#include "families/escape/cpu/cell_series-inl.h"
#include "families/escape/cpu/custom_direct-inl.h"
#include "families/escape/cpu/custom_perturbed-inl.h"
#include "families/escape/cpu/direct-inl.h"
#include "families/escape/cpu/double_double-inl.h"
#include "families/escape/cpu/perturbed-inl.h"
#include "families/escape/cpu/shallow_julia-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {
namespace {

void setNumber(const PixelList& list, std::size_t field, std::size_t index, const ComplexExp& value,
               bool usesFloatExp) {
    const double scale = usesFloatExp ? 1 : powerOfTwo(value.exponent);
    list.at(field, index) = value.re * scale;
    list.at(field + 1, index) = value.im * scale;
    list.at(field + 2, index) = usesFloatExp ? static_cast<double>(value.exponent) : 0;
}

/// The list in which a pixel starts, and its first z: an offset under perturbation, or else the full value.
struct InitialState {
    PixelList* list;
    bool usesFloatExp;
    ComplexExp z;
};

ComplexExp complexExpOf(glm::dvec2 value, std::int64_t exponent = 0) {
    return ComplexExp::normalised(value.x, value.y, exponent);
}

InitialState initialStateOf(const Plan& plan, LevelQueues& queues, glm::dvec2 pixelOffset) {
    if (!plan.reference) {
        return {&queues.direct, false,
                plan.fractal.julia ? complexExpOf(plan.origin) + complexExpOf(pixelOffset, plan.scaleExponent)
                                   : ComplexExp{}};
    }
    const ReferenceSet& reference = *plan.reference;
    PixelList* const initialList = &queues.topOf(reference.initialOrbit).waiting.at(0);
    if (!plan.fractal.julia && !reference.custom) return {initialList, plan.needsFloatExp, {}};
    const ReferenceOrbit& orbit = reference.orbits[reference.initialOrbit];
    const ComplexExp offset = reference.startJacobian(complexExpOf(pixelOffset, plan.scaleExponent));
    const ComplexExp full = orbit.points.floatExpOf(0, orbit.blaLevels.front()[0].point).value() + offset;
    const ComplexExp position = complexExpOf(reference.rebasePointAt(orbit, 0)) + full;
    const bool rebases = abs(full) < abs(offset);
    const std::optional<std::size_t> rebaseTarget = reference.rebaseTargetAt(orbit, 0);
    // A custom formula's smooth count needs a direct last step, and this pixel's first step may be its last.
    const bool isLarge = reference.custom && std::min(abs(offset), abs(full)) >= plan.directThreshold;
    if (isLarge || abs(position) > plan.fractal.escapeRadius || orbit.stopsAtOnce || (rebases && !rebaseTarget)) {
        return {&queues.direct, false, position};
    }
    if (rebases && rebaseTarget) return {&queues.topOf(*rebaseTarget).waiting.at(0), plan.needsFloatExp, full};
    return {initialList, plan.needsFloatExp, offset};
}

HWY_INLINE std::size_t addPixel(PixelList& list, std::size_t id, glm::dvec2 pixelOffset) {
    const std::size_t index = list.add();
    list.at(field::id, index) = static_cast<int>(id);
    list.at(field::pixelOffsetRe, index) = pixelOffset.x;
    list.at(field::pixelOffsetIm, index) = pixelOffset.y;
    list.at(field::saved, index) = farFromOrbits;
    return index;
}

/// The fast path for a built-in formula's deep parameter plane, where every pixel starts with an offset of 0.
void enqueueAtZero(const Plan& plan, LevelQueues& queues, std::span<const ScreenPoint> points) {
    PixelList& list = queues.topOf(plan.reference->initialOrbit).waiting.at(0);
    list.addZeroed(points.size());
    const glm::dvec2 offset = plan.centreOffset;
    const glm::dmat2 axes = plan.axes;
    for (std::size_t id = 0; id < points.size(); ++id) {
        const glm::dvec2 pixelOffset = offset + axes * points[id];
        list.at(field::pixelOffsetRe, id) = pixelOffset.x;
        list.at(field::pixelOffsetIm, id) = pixelOffset.y;
        list.at(field::saved, id) = farFromOrbits;
    }
    for (const std::size_t number : {field::z, field::byX, field::byY}) {
        if (plan.needsFloatExp) std::fill_n(&list.at(number + 2, 0), points.size(), static_cast<double>(zeroExponent));
    }
}

/// Puts each point in its first queue. Points in the main cardioid or the period-2 bulb are finished at once.
void enqueuePixels(const Plan& plan, LevelQueues& queues, std::span<const ScreenPoint> points,
                   std::span<Sample> samples) {
    Shader shader(plan.colouring);
    const bool testsMainBulbs = plan.testsMainBulbs();
    const ComplexExp byX = plan.startJacobian()(complexExpOf(plan.axes[0], plan.scaleExponent));
    const ComplexExp byY = plan.startJacobian()(complexExpOf(plan.axes[1], plan.scaleExponent));
    if (plan.reference && !plan.fractal.julia && !plan.fractal.formula.custom)
        return enqueueAtZero(plan, queues, points);
    for (std::size_t id = 0; id < points.size(); ++id) {
        const glm::dvec2 pixelOffset = plan.centreOffset + plan.axes * points[id];
        const int period =
            testsMainBulbs ? shader.mainPeriod(plan.origin + pixelOffset * powerOfTwo(plan.scaleExponent)) : 0;
        if (period != 0) {
            samples[id] = shader.insideSample(true, static_cast<float>(period), {});
            continue;
        }
        if (!plan.reference && !plan.fractal.julia && !plan.needsDerivatives()) {
            addPixel(queues.direct, id, pixelOffset);
            continue;
        }
        const auto [list, usesFloatExp, z] = initialStateOf(plan, queues, pixelOffset);
        const std::size_t index = addPixel(*list, id, pixelOffset);
        setNumber(*list, field::z, index, z, usesFloatExp);
        if (plan.needsDerivatives()) {
            setNumber(*list, field::byX, index, byX, usesFloatExp);
            setNumber(*list, field::byY, index, byY, usesFloatExp);
        }
    }
}

/// Alternates between the two kernels, which pass pixels to each other, until every queue is empty.
template <class Formula, bool Detailed>
void runBatch(const Plan& plan, LevelQueues& queues, const OrbitStatistics& statistics, const std::stop_token& stop) {
    PerturbedKernel<Formula, Detailed> perturbed(plan, statistics, queues);
    std::conditional_t<Formula::isCustom, CustomDirectKernel, DirectKernel<Formula, Detailed>> direct(plan, statistics,
                                                                                                      queues);
    while (!stop.stop_requested()) {
        if (Level* level = queues.highestWaiting()) {
            perturbed.run(*level, stop);
        } else if (!queues.direct.empty() || !queues.stepwise.empty()) {
            direct.run(queues.direct, stop);
        } else {
            return;
        }
    }
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
StepCounts iterateBatch(const Plan& plan, std::span<const ScreenPoint> points, std::span<Sample> samples,
                        const std::stop_token& stop, const BatchPixels& pixels) {
    if (ShallowJuliaKernel<false>::suits(plan)) {
        plan.needsDerivatives() ? ShallowJuliaKernel<true>(plan).run(points, samples)
                                : ShallowJuliaKernel<false>(plan).run(points, samples);
        return {
            std::transform_reduce(samples.begin(), samples.end(), std::uint64_t{0}, std::plus(),
                                  [&](const Sample& sample) { return std::min(sample.count, plan.uniforms().limit); })};
    }
    static thread_local LevelQueues queues;
    const bool detailed = OrbitStatistics::isDetailed(plan);
    queues.reset(plan, OrbitStatistics::layoutOf(plan));
    const OrbitStatistics statistics(plan, samples);
    if (const auto& fallback = plan.plainFallback) {
        detailed ? DoubleDoubleKernel<true>(plan, *fallback, statistics, queues).run(points, stop)
                 : DoubleDoubleKernel<false>(plan, *fallback, statistics, queues).run(points, stop);
    } else if (!pixels.positions.empty() && plan.suitsSeries()) {
        CellSeries(plan, queues, points, pixels, stop).enqueue();
    } else {
        enqueuePixels(plan, queues, points, samples);
    }
    if (plan.fractal.formula.custom) {
        (detailed ? runBatch<CustomPolynomial, true> : runBatch<CustomPolynomial, false>)(plan, queues, statistics,
                                                                                          stop);
    } else if (plan.fractal.formula.isPlainSquare()) {
        (detailed ? runBatch<PlainSquare, true> : runBatch<PlainSquare, false>)(plan, queues, statistics, stop);
    } else if (plan.fractal.formula.fold == Fold::Absolute && plan.fractal.formula.power == 2) {
        (detailed ? runBatch<FoldedPower<true>, true> : runBatch<FoldedPower<true>, false>)(plan, queues, statistics,
                                                                                            stop);
    } else {
        (detailed ? runBatch<FoldedPower<false>, true> : runBatch<FoldedPower<false>, false>)(plan, queues, statistics,
                                                                                              stop);
    }
    return {queues.steps + queues.perturbedSteps, queues.perturbedSteps};
}

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::escape {

HWY_EXPORT(iterateBatch);

StepCounts iterate(const Plan& plan, std::span<const ScreenPoint> points, std::span<Sample> samples,
                   const std::stop_token& stop, const BatchPixels& pixels) {
#ifdef __SSE2__
    // Subnormal numbers are a hundred times slower on x86, and never matter here.
    constexpr unsigned flushSubnormals = 0x8040;
    const unsigned mode = _mm_getcsr();
    _mm_setcsr(mode | flushSubnormals);
#endif
    const StepCounts steps = HWY_DYNAMIC_DISPATCH(iterateBatch)(plan, points, samples, stop, pixels);
#ifdef __SSE2__
    _mm_setcsr(mode);
#endif
    return steps;
}

}  // namespace descant::escape
#endif
