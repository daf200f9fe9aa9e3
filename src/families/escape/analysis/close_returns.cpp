#include "families/escape/analysis/close_returns.h"

#include <fmt/core.h>

#include "base/text.h"

namespace descant::escape {
namespace {

constexpr long long longestRiff = 64;
constexpr std::size_t stepsOfLap = 32;
constexpr std::size_t mostKept = std::size_t{1} << 24U;
constexpr std::size_t mostRecords = 256;

}  // namespace

void CloseReturns::add(const ComplexExp& point, FloatExp image) {
    if (points_.size() == mostKept) return;
    if (!points_.empty() && abs(point) < nearest_ * 0.5 && records_.size() < mostRecords) {
        nearest_ = abs(point);
        records_.push_back({points_.size(), image > nearest_ * 1e-3});
    }
    points_.push_back({static_cast<float>(point.re), static_cast<float>(point.im),
                       static_cast<std::int32_t>(std::max<std::int64_t>(point.exponent, INT32_MIN / 2))});
}

bool CloseReturns::standsApart(std::size_t lap) const {
    std::int32_t furthestReturn = INT32_MIN;
    std::int32_t nearestOther = INT32_MAX;
    for (std::size_t step = 1; step < points_.size(); ++step) {
        if (step % lap == 0) {
            furthestReturn = std::max(furthestReturn, points_[step].exponent);
        } else {
            nearestOther = std::min(nearestOther, points_[step].exponent);
        }
        if (furthestReturn >= nearestOther - 1) return false;
    }
    return lap > 1;
}

glm::dvec3 CloseReturns::placeAt(std::size_t step, std::int64_t unit) const {
    return glm::dvec3(points_[step].re, points_[step].im, 0) * powerOfTwo(points_[step].exponent - unit);
}

std::optional<OrbitSequence> CloseReturns::passage(std::optional<long long> period) const {
    if (period && *period <= longestRiff) return std::nullopt;
    // Minibrots nest, so the view says which one is meant: the outermost whose nucleus is near it.
    std::size_t lap = 0;
    for (const Record& record : records_) {
        if ((period && *period % static_cast<long long>(record.step) != 0) || !standsApart(record.step)) continue;
        lap = record.step;
        if (record.inView) break;
    }
    if (lap == 0) return std::nullopt;

    std::int32_t largest = INT32_MIN;
    for (std::size_t step = lap; step < points_.size(); step += lap)
        largest = std::max(largest, points_[step].exponent);
    std::vector<glm::dvec3> returns;
    for (std::size_t step = lap; step < points_.size() && returns.size() < OrbitSequence::longest; step += lap) {
        returns.push_back(placeAt(step, largest));
    }
    const std::size_t laps = period ? static_cast<std::size_t>(*period) / lap : 0;
    while (laps != 0 && laps <= returns.size() && returns.size() < OrbitSequence::longest) {
        returns.push_back(returns[returns.size() - laps]);
    }
    OrbitSequence passage = OrbitSequence::of(std::move(returns), 4);
    if (passage.points.empty()) return std::nullopt;
    if (passage.ending == OrbitSequence::Ending::Escapes) passage.ending = OrbitSequence::Ending::Wanders;
    passage.excerpt = fmt::format("one in {}, beside 0", grouped(static_cast<long long>(lap)));
    if (passage.period != 1) return passage;

    // In the minibrot's main cardioid the returns converge, so the last steps of one period are played after them.
    passage.period = std::min(lap, stepsOfLap);
    for (std::size_t step = lap + 1 - passage.period; step <= lap; ++step) passage.points.push_back(placeAt(step, 0));
    passage.excerpt = fmt::format("the end of a cycle of {}", grouped(static_cast<long long>(lap)));
    return passage;
}

}  // namespace descant::escape
