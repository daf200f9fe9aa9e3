#include "families/escape/iteration_estimate.h"

#include <algorithm>

#include "families/escape/auto_iterations.h"

namespace descant::escape {
namespace {

double smoothCount(const Sample& sample) {
    return static_cast<double>(countOf(sample)) + fractionOf(sample);
}

/// Fills in the range of counts.
IterationEstimate summarise(std::vector<Sample> samples, IterationEstimate estimate) {
    std::erase_if(samples, [](const Sample& sample) { return !hasEscaped(sample); });
    if (samples.empty()) return estimate;
    std::ranges::sort(samples, {}, smoothCount);
    double logSum = 0;
    for (const Sample& sample : samples) logSum += std::log1p(smoothCount(sample) - smoothCount(samples.front()));
    const double typicalExcess = std::expm1(logSum / static_cast<double>(samples.size()));
    estimate.lowestCount = countOf(samples.front());
    estimate.lowestFraction = fractionOf(samples.front());
    estimate.countSpread = static_cast<float>(0.5 + 0.6 * typicalExcess);
    return estimate;
}

/// Samples the points with smooth counts. The result is empty if stopped.
std::vector<Sample> smoothSamples(const PlanFactory& makePlan, std::uint64_t limit, std::span<const ScreenPoint> points,
                                  const std::stop_token& stop) {
    const auto plan = makePlan(limit);
    if (!plan) return {};
    plan->colourBy(glsl::methodSmooth);
    Trial trial = runTrial(*plan, points, stop);
    if (stop.stop_requested()) return {};
    return std::move(trial.samples);
}

}  // namespace

std::optional<IterationEstimate> estimateIterations(const PlanFactory& makePlan, std::optional<std::uint64_t> limit,
                                                    const Crop& part, const std::stop_token& stop) {
    if (!limit) {
        const std::optional<AutoIterations> chosen = chooseIterations(makePlan, stop);
        if (!chosen) return std::nullopt;
        return summarise(chosen->samples, {.limit = chosen->limit, .warning = chosen->warning});
    }
    std::vector<ScreenPoint> points = trialGrid();
    for (ScreenPoint& point : points) point = part(point);
    const std::vector<Sample> samples = smoothSamples(makePlan, *limit, points, stop);
    if (samples.empty()) return std::nullopt;
    return summarise(samples, {.limit = *limit});
}

bool hasLingeringOrbits(const PlanFactory& makePlan, std::uint64_t limit, const std::stop_token& stop) {
    // At a distance d from the cusp an orbit lingers for n = pi / sqrt(d) steps. Rounding c to a float moves d by up to
    // 1.5e-8, and so n by about n^3 / 10^9. From `lastSafeCount` on it can also decide whether an orbit escapes at all.
    constexpr std::uint64_t lingeringCount = 2048;
    constexpr std::uint64_t lastSafeCount = 16384;
    constexpr std::ptrdiff_t minPoints = 7;
    if (limit <= lingeringCount) return false;
    const auto lingers = [&](const Sample& sample) {
        return hasEscaped(sample) ? sample.count > lingeringCount : isUndecided(sample) && limit >= lastSafeCount;
    };
    return std::ranges::count_if(smoothSamples(makePlan, std::min(limit, lastSafeCount), trialGrid(), stop), lingers) >=
           minPoints;
}

std::optional<ScreenPoint> findDetail(const Plan& plan, ScreenPoint focus, const std::stop_token& stop) {
    const auto probe = std::make_unique<Plan>(plan);
    probe->colourBy(glsl::methodDistance);
    for (const double radius : {0.06, 0.25, 1.0, 4.0, 16.0, 48.0}) {
        probe->largestC = plan.largestC * (1 + glm::length(focus) + 2 * radius);
        const std::vector<ScreenPoint> points = trialGrid({18, 18}, focus, radius);
        const std::vector<Sample> samples = runTrial(*probe, points, stop).samples;
        const auto lengthOf = [](const Sample& sample) {
            return hasEscaped(sample) ? static_cast<double>(countOf(sample)) : HUGE_VAL;
        };
        const double lowest = lengthOf(std::ranges::min(samples, {}, lengthOf));

        std::vector<std::size_t> onBoundary;
        for (std::size_t index = 0; index < points.size(); ++index) {
            if (hasEscaped(samples[index]) && glm::length(samples[index].detail) * radius >= 16)
                onBoundary.push_back(index);
        }
        std::optional<ScreenPoint> best;
        double bestCost = HUGE_VAL;
        for (const std::size_t index : onBoundary) {
            // Low counts keep the zoom quick, and many neighbours on the boundary keep it off bare tips.
            const auto neighbours = std::ranges::count_if(onBoundary, [&](std::size_t other) {
                return glm::distance(points[index], points[other]) < radius / 2;
            });
            const double cost = std::log2(lengthOf(samples[index]) - lowest + 8) +
                                2 * glm::distance(points[index], focus) / radius -
                                1.5 * std::log2(static_cast<double>(neighbours));
            const glm::dvec2 gradient(samples[index].detail);

            if (cost < bestCost) {
                bestCost = cost;
                best = points[index] - gradient / glm::dot(gradient, gradient);
            }
        }
        if (best) return best;
    }
    return std::nullopt;
}

}  // namespace descant::escape
