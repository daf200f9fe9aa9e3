#include "families/escape/survey.h"

#include <algorithm>
#include <bit>

#include "base/threads.h"
#include "families/escape/cpu/iterate.h"

namespace descant::escape {
namespace {

constexpr std::uint32_t firstLimit = 1U << 11U;
constexpr std::uint32_t highestLimit = 1U << 29U;
constexpr std::size_t leastPatience = 1U << 17U;
/// More iterations are tried while over this many of the trial points escape in the last three quarters of the limit.
constexpr std::ptrdiff_t lateEscapesAllowed = 2;

std::vector<Spot> grid(Size size, Spot centre, double radius) {
    std::vector<Spot> spots;
    for (int row = 0; row < size.height; ++row) {
        // Off the axes, along which counts are not typical.
        for (int column = 0; column < size.width; ++column) {
            spots.push_back(centre + radius * spotAt({column + 0.47, row + 0.43}, size));
        }
    }
    return spots;
}

std::vector<Sample> trial(const Plan& plan, std::span<const Spot> spots, const std::stop_token& stop) {
    constexpr std::size_t share = 324;
    std::vector<Sample> samples(spots.size());
    parallelInOrder((spots.size() + share - 1) / share, stop, [&](std::size_t part) {
        const std::size_t count = std::min(share, spots.size() - part * share);
        iterate(plan, spots.subspan(part * share, count), std::span(samples).subspan(part * share, count), stop);
    });
    return samples;
}

bool hasEscaped(const Sample& sample) {
    return sample.count < glsl::undecided;
}

double smoothCount(const Sample& sample) {
    return sample.count + static_cast<double>(sample.fraction);
}

bool needsMore(const Plan& plan, const std::vector<Sample>& samples) {
    const std::uint32_t limit = plan.look().limit;
    if (limit >= highestLimit || std::ranges::count(samples, glsl::undecided, &Sample::count) == 0) return false;
    if (std::ranges::none_of(samples, hasEscaped)) {
        return limit < std::max(leastPatience, plan.reference ? plan.reference->patience : 0);
    }
    const auto late = [&](const Sample& sample) { return hasEscaped(sample) && sample.count > limit / 4; };
    const auto lateEscapes = std::ranges::count_if(samples, late);
    return lateEscapes > lateEscapesAllowed || lateEscapes == std::ranges::count_if(samples, hasEscaped);
}

Survey summarise(std::vector<Sample> samples, std::uint32_t limit) {
    std::erase_if(samples, [](const Sample& sample) { return !hasEscaped(sample); });
    if (samples.empty()) return {.limit = std::min<std::uint32_t>(limit, leastPatience)};
    std::ranges::sort(samples, {}, smoothCount);
    double logSum = 0;
    for (const Sample& sample : samples) logSum += std::log1p(smoothCount(sample) - smoothCount(samples.front()));
    const double typicalExcess = std::expm1(logSum / static_cast<double>(samples.size()));
    // The full picture has points that last longer than any of the trial's.
    const std::uint64_t high = samples[samples.size() - 1 - samples.size() / 300].count;
    return {.limit = std::max(
                limit, static_cast<std::uint32_t>(std::min<std::uint64_t>(std::bit_ceil(4 * high), highestLimit))),
            .lowestCount = samples.front().count,
            .lowestFraction = samples.front().fraction,
            .countSpread = static_cast<float>(0.5 + 0.6 * typicalExcess)};
}

}  // namespace

std::optional<Survey> surveyView(const Drafter& draft, std::optional<std::uint32_t> limit, const Crop& part,
                                 const std::stop_token& stop) {
    std::vector<Spot> spots = grid({48, 27}, {}, 1);
    for (Spot& spot : spots) spot = part(spot);
    for (std::uint32_t tried = limit.value_or(firstLimit);; tried *= 4) {
        const auto plan = draft(tried);
        if (!plan) return std::nullopt;
        plan->colourBy(glsl::methodSmooth);
        const std::vector<Sample> samples = trial(*plan, spots, stop);
        if (stop.stop_requested()) return std::nullopt;
        if (limit || !needsMore(*plan, samples)) return summarise(samples, tried);
    }
}

std::optional<Spot> findDetail(const Plan& plan, Spot focus, const std::stop_token& stop) {
    const auto probe = std::make_unique<Plan>(plan);
    probe->colourBy(glsl::methodDistance);
    for (const double radius : {0.06, 0.25, 1.0, 4.0, 16.0, 48.0}) {
        probe->largestC = plan.largestC * (1 + glm::length(focus) + 2 * radius);
        const std::vector<Spot> spots = grid({18, 18}, focus, radius);
        const std::vector<Sample> samples = trial(*probe, spots, stop);
        const double lowest = std::ranges::min(samples, {}, &Sample::count).count;

        std::vector<std::size_t> onBoundary;
        for (std::size_t index = 0; index < spots.size(); ++index) {
            if (hasEscaped(samples[index]) && glm::length(samples[index].detail) * radius >= 16)
                onBoundary.push_back(index);
        }
        std::optional<Spot> best;
        double bestCost = HUGE_VAL;
        for (const std::size_t index : onBoundary) {
            // Low counts keep the dive quick, and company on all sides keeps it off bare tips.
            const auto company = std::ranges::count_if(
                onBoundary, [&](std::size_t other) { return glm::distance(spots[index], spots[other]) < radius / 2; });
            const double cost = std::log2(samples[index].count - lowest + 8) +
                                2 * glm::distance(spots[index], focus) / radius -
                                1.5 * std::log2(static_cast<double>(company));
            const glm::dvec2 slope(samples[index].detail);

            if (cost < bestCost) {
                bestCost = cost;
                best = spots[index] - slope / glm::dot(slope, slope);
            }
        }
        if (best) return best;
    }
    return std::nullopt;
}

}  // namespace descant::escape
