#include "families/escape/plain_fallback.h"

#include "families/escape/cpu/iterate.h"
#include "families/escape/trial_render.h"
#include "platform/threads.h"

namespace descant::escape {
namespace {

/// Shorter orbits than this stay close enough together for perturbation to fill its SIMD lanes.
constexpr std::uint64_t longOrbit = 1U << 16U;
/// A perturbed step of scattered pixels costs about as much as this many steps in double-doubles.
constexpr std::uint64_t perturbedStepCost = 8;

PlainFallback::Sum sumOf(const BigComplex& value) {
    const glm::dvec2 high = (value.toDoubles() + PlainFallback::roundingShift) - PlainFallback::roundingShift;
    return {high,
            difference(value, BigComplex{BigFloat(FloatExp(high.x), 53), BigFloat(FloatExp(high.y), 53)}).toDoubles()};
}

bool skippingFails(const Plan& plan, Size size, const std::stop_token& stop) {
    const auto probe = std::make_unique<Plan>(plan);
    probe->colourBy(glsl::methodSmooth);
    // Pixels leave the reference only after a period or two.
    probe->setLimit(std::min(plan.limit, std::clamp<std::uint64_t>(3 * plan.reference->orbits.front().length(),
                                                                   4 * longOrbit, 32 * longOrbit)));
    std::atomic<std::uint64_t> iterations = 0;
    std::atomic<std::uint64_t> perturbedSteps = 0;
    // Each probe is one pixel of the picture, so that it gets the same help from its cell's series.
    const std::vector<ScreenPoint> places = trialGrid({2, 2});
    parallelInOrder(places.size(), stop, [&](std::size_t index) {
        const std::array pixel{glm::ivec2(pixelAt(places[index] * glm::dvec2(size.aspect(), 1), size))};
        const std::array point{screenPointAt(glm::dvec2(pixel[0]) + 0.5, size)};
        std::array<Sample, 1> sample{};
        perturbedSteps += iterate(*probe, point, sample, stop, {size, pixel}).perturbed;
        // A point that is proved to be inside would cost more without perturbation, so it counts against the fallback.
        iterations += hasEscaped(sample[0]) ? countOf(sample[0]) : probe->limit;
    });
    return iterations >= longOrbit * places.size() && perturbedSteps * perturbedStepCost > iterations;
}

}  // namespace

PlainFallback plainFallbackOf(const Plan& plan) {
    const BigComplex& origin = plan.reference->origin;
    return {sumOf(origin), sumOf(plan.fractal.julia ? pointOf(plan.fractal.constant, 128) : origin)};
}

std::optional<PlainFallback> plainFallbackFor(const Plan& plan, Size size, const std::stop_token& stop) {
    if (!plan.reference || !plan.allowsShortcuts() || plan.limit < longOrbit || plan.fractal.extraBits != 0)
        return std::nullopt;
    // As for plain doubles, 13 bits remain below a pixel, and a Julia set's spacing is squared near 0.
    const double spacing = static_cast<double>(plan.scaleExponent) + 1 - std::log2(size.height);
    const bool isResolved = spacing * (plan.fractal.julia ? 2 : 1) >= -87;
    const bool isInRange = plan.fractal.escapeRadius >= PlainFallback::radius && glm::length(plan.constant) <= 2.1 &&
                           glm::length(plan.origin) <= 2.1;
    if (!isResolved || !isInRange || !skippingFails(plan, size, stop)) return std::nullopt;
    return plainFallbackOf(plan);
}

}  // namespace descant::escape
