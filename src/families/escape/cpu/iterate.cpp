#include "families/escape/cpu/iterate.h"

#include <numeric>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "families/escape/cpu/iterate.cpp"
#include <hwy/foreach_target.h>

#include "families/escape/cpu/custom_direct-inl.h"
#include "families/escape/cpu/custom_perturbed-inl.h"
#include "families/escape/cpu/direct-inl.h"
#include "families/escape/cpu/perturbed-inl.h"
#include "families/escape/cpu/shallow_julia-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {
namespace {

constexpr double farFromOrbits = 1e100;  // The first saved z for cycle detection, which no orbit can match.

void setNumber(const PixelList& list, std::size_t field, std::size_t index, const ComplexExp& value, bool scaled) {
    const double scale = scaled ? 1 : powerOfTwo(value.exponent);
    list.at(field, index) = value.re * scale;
    list.at(field + 1, index) = value.im * scale;
    list.at(field + 2, index) = scaled ? static_cast<double>(value.exponent) : 0;
}

/// The list in which a pixel starts, and its first z: an offset under perturbation, or else the full value.
struct Entrance {
    PixelList* list;
    bool scaled;
    ComplexExp z;
};

ComplexExp wideOf(glm::dvec2 value, std::int64_t exponent = 0) {
    return ComplexExp::normalised(value.x, value.y, exponent);
}

Entrance entranceOf(const Plan& plan, StageQueues& ladder, glm::dvec2 point) {
    if (!plan.reference) {
        return {&ladder.direct, false,
                plan.fractal.julia ? wideOf(plan.origin) + wideOf(point, plan.scaleExponent) : ComplexExp{}};
    }
    const ReferenceSet& reference = *plan.reference;
    PixelList* const opening = &ladder.topOf(reference.opening).waiting.at(0);
    if (!plan.fractal.julia && !reference.ground) return {opening, plan.needsWideRange, {}};
    const ReferenceOrbit& track = reference.tracks[reference.opening];
    const ComplexExp offset = reference.startSlope(wideOf(point, plan.scaleExponent));
    const ComplexExp whole = track.orbit.front().value() + offset;
    const ComplexExp place = wideOf(reference.centreAt(track, 0)) + whole;
    const bool rebases = abs(whole) < abs(offset);
    const std::optional<std::size_t> landing = reference.landingAt(track, 0);
    // A custom formula's smooth count needs a direct last step, and this pixel's first step may be its last.
    const bool isLarge = reference.ground && std::min(abs(offset), abs(whole)) >= plan.directFrom;
    if (isLarge || abs(place) > plan.fractal.escapeRadius || track.stopsAtOnce || (rebases && !landing)) {
        return {&ladder.direct, false, place};
    }
    if (rebases && landing) return {&ladder.topOf(*landing).waiting.at(0), plan.needsWideRange, whole};
    return {opening, plan.needsWideRange, offset};
}

HWY_INLINE std::size_t addPixel(PixelList& list, std::size_t id, glm::dvec2 point) {
    const std::size_t index = list.add();
    list.at(field::id, index) = static_cast<int>(id);
    list.at(field::pointRe, index) = point.x;
    list.at(field::pointIm, index) = point.y;
    list.at(field::saved, index) = farFromOrbits;
    return index;
}

/// The fast path for a built-in formula's deep parameter plane, where every pixel starts with an offset of 0.
void enterAtZero(const Plan& plan, StageQueues& ladder, std::span<const ScreenPoint> spots) {
    PixelList& list = ladder.topOf(plan.reference->opening).waiting.at(0);
    list.addBlanks(spots.size());
    const glm::dvec2 offset = plan.centreOffset;
    const glm::dmat2 axes = plan.axes;
    for (std::size_t id = 0; id < spots.size(); ++id) {
        const glm::dvec2 point = offset + axes * spots[id];
        list.at(field::pointRe, id) = point.x;
        list.at(field::pointIm, id) = point.y;
        list.at(field::saved, id) = farFromOrbits;
    }
    for (const std::size_t number : {field::z, field::byX, field::byY}) {
        if (plan.needsWideRange) std::fill_n(&list.at(number + 2, 0), spots.size(), static_cast<double>(zeroExponent));
    }
}

/// Puts each point in its first queue. Points in the main cardioid or the period-2 bulb are finished at once.
void enter(const Plan& plan, StageQueues& ladder, std::span<const ScreenPoint> spots, std::span<Sample> samples) {
    Shader shader(plan.shading);
    const bool testsMainBulbs = plan.testsMainBulbs();
    const ComplexExp byX = plan.startSlope()(wideOf(plan.axes[0], plan.scaleExponent));
    const ComplexExp byY = plan.startSlope()(wideOf(plan.axes[1], plan.scaleExponent));
    if (plan.reference && !plan.fractal.julia && !plan.fractal.formula.typed) return enterAtZero(plan, ladder, spots);
    for (std::size_t id = 0; id < spots.size(); ++id) {
        const glm::dvec2 point = plan.centreOffset + plan.axes * spots[id];
        const int period = testsMainBulbs ? shader.mainPeriod(plan.origin + point * powerOfTwo(plan.scaleExponent)) : 0;
        if (period != 0) {
            samples[id] = shader.insideSample(true, static_cast<float>(period), {});
            continue;
        }
        if (!plan.reference && !plan.fractal.julia && !plan.needsSlope()) {
            addPixel(ladder.direct, id, point);
            continue;
        }
        const auto [list, scaled, z] = entranceOf(plan, ladder, point);
        const std::size_t index = addPixel(*list, id, point);
        setNumber(*list, field::z, index, z, scaled);
        if (plan.needsSlope()) {
            setNumber(*list, field::byX, index, byX, scaled);
            setNumber(*list, field::byY, index, byY, scaled);
        }
    }
}

/// Alternates between the two kernels, which pass pixels to each other, until every queue is empty.
template <class Formula, bool Detailed>
void runBatch(const Plan& plan, StageQueues& ladder, const OrbitStatistics& observer, const std::stop_token& stop) {
    PerturbedKernel<Formula, Detailed> perturbed(plan, observer, ladder);
    std::conditional_t<Formula::isTyped, CustomDirectKernel, DirectKernel<Formula, Detailed>> direct(plan, observer,
                                                                                                     ladder);
    while (!stop.stop_requested()) {
        if (Level* level = ladder.highestWaiting()) {
            perturbed.run(*level, stop);
        } else if (!ladder.direct.empty()) {
            direct.run(ladder.direct, stop);
        } else {
            return;
        }
    }
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
std::uint64_t iterateBatch(const Plan& plan, std::span<const ScreenPoint> spots, std::span<Sample> samples,
                           const std::stop_token& stop) {
    if (ShallowJuliaKernel<false>::suits(plan)) {
        plan.needsSlope() ? ShallowJuliaKernel<true>(plan).run(spots, samples)
                          : ShallowJuliaKernel<false>(plan).run(spots, samples);
        return std::transform_reduce(samples.begin(), samples.end(), std::uint64_t{0}, std::plus(),
                                     [&](const Sample& sample) { return std::min(sample.count, plan.look().limit); });
    }
    static thread_local StageQueues ladder;
    const bool detailed = OrbitStatistics::isDetailed(plan);
    ladder.reset(plan, OrbitStatistics::layoutOf(plan));
    enter(plan, ladder, spots, samples);
    const OrbitStatistics observer(plan, samples);
    if (plan.fractal.formula.typed) {
        (detailed ? runBatch<CustomPolynomial, true> : runBatch<CustomPolynomial, false>)(plan, ladder, observer, stop);
    } else if (plan.fractal.formula.isPlainSquare()) {
        (detailed ? runBatch<PlainSquare, true> : runBatch<PlainSquare, false>)(plan, ladder, observer, stop);
    } else if (plan.fractal.formula.fold == Fold::Absolute && plan.fractal.formula.power == 2) {
        (detailed ? runBatch<FoldedPower<true>, true> : runBatch<FoldedPower<true>, false>)(plan, ladder, observer,
                                                                                            stop);
    } else {
        (detailed ? runBatch<FoldedPower<false>, true> : runBatch<FoldedPower<false>, false>)(plan, ladder, observer,
                                                                                              stop);
    }
    return ladder.steps;
}

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::escape {

HWY_EXPORT(iterateBatch);

std::uint64_t iterate(const Plan& plan, std::span<const ScreenPoint> spots, std::span<Sample> samples,
                      const std::stop_token& stop) {
#ifdef __SSE2__
    // Subnormal numbers are a hundred times slower on x86, and never matter here.
    constexpr unsigned flushSubnormals = 0x8040;
    const unsigned mode = _mm_getcsr();
    _mm_setcsr(mode | flushSubnormals);
#endif
    const std::uint64_t steps = HWY_DYNAMIC_DISPATCH(iterateBatch)(plan, spots, samples, stop);
#ifdef __SSE2__
    _mm_setcsr(mode);
#endif
    return steps;
}

}  // namespace descant::escape
#endif
