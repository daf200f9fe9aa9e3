#include "families/escape/analysis/close_returns.h"

#include <fmt/core.h>

#include "base/text.h"

namespace descant::escape {
namespace {

constexpr long long maxRiffLength = 64;
constexpr std::size_t maxTailSteps = 32;
constexpr std::size_t maxPoints = std::size_t{1} << 24U;
constexpr std::size_t maxRecords = 256;

}  // namespace

void CloseReturns::add(const ComplexExp& point, FloatExp imageRadius) {
    if (points_.size() == maxPoints) return;
    if (!points_.empty() && abs(point) < nearest_ * 0.5 && records_.size() < maxRecords) {
        nearest_ = abs(point);
        records_.push_back({points_.size(), imageRadius > nearest_ * 1e-3});
    }
    points_.push_back({static_cast<float>(point.re), static_cast<float>(point.im),
                       static_cast<std::int32_t>(std::max<std::int64_t>(point.exponent, INT32_MIN / 2))});
}

bool CloseReturns::hasCloseReturns(std::size_t minibrotPeriod) const {
    std::int32_t furthestReturn = INT32_MIN;
    std::int32_t nearestOther = INT32_MAX;
    for (std::size_t step = 1; step < points_.size(); ++step) {
        if (step % minibrotPeriod == 0) {
            furthestReturn = std::max(furthestReturn, points_[step].exponent);
        } else {
            nearestOther = std::min(nearestOther, points_[step].exponent);
        }
        if (furthestReturn >= nearestOther - 1) return false;
    }
    return minibrotPeriod > 1;
}

glm::dvec3 CloseReturns::positionAt(std::size_t step, std::int64_t unit) const {
    return glm::dvec3(points_[step].re, points_[step].im, 0) * powerOfTwo(points_[step].exponent - unit);
}

std::optional<OrbitSequence> CloseReturns::sequence(std::optional<long long> period) const {
    if (period && *period <= maxRiffLength) return std::nullopt;
    // Minibrots nest, so the view says which one is meant: the outermost whose nucleus is near it.
    std::size_t minibrotPeriod = 0;
    for (const Record& record : records_) {
        if ((period && *period % static_cast<long long>(record.step) != 0) || !hasCloseReturns(record.step)) continue;
        minibrotPeriod = record.step;
        if (record.inView) break;
    }
    if (minibrotPeriod == 0) return std::nullopt;

    std::int32_t largest = INT32_MIN;
    for (std::size_t step = minibrotPeriod; step < points_.size(); step += minibrotPeriod)
        largest = std::max(largest, points_[step].exponent);
    std::vector<glm::dvec3> returns;
    for (std::size_t step = minibrotPeriod; step < points_.size() && returns.size() < OrbitSequence::maxPoints;
         step += minibrotPeriod) {
        returns.push_back(positionAt(step, largest));
    }
    const std::size_t returnPeriod = period ? static_cast<std::size_t>(*period) / minibrotPeriod : 0;
    while (returnPeriod != 0 && returnPeriod <= returns.size() && returns.size() < OrbitSequence::maxPoints) {
        returns.push_back(returns[returns.size() - returnPeriod]);
    }
    OrbitSequence sequence = OrbitSequence::of(std::move(returns), 4);
    if (sequence.points.empty()) return std::nullopt;
    if (sequence.ending == OrbitSequence::Ending::Escapes) sequence.ending = OrbitSequence::Ending::Wanders;
    sequence.excerpt = fmt::format("one in {}, beside 0", withThousands(static_cast<long long>(minibrotPeriod)));
    if (sequence.period != 1) return sequence;

    // In the minibrot's main cardioid the returns converge, so the last steps of one period are played after them.
    sequence.period = std::min(minibrotPeriod, maxTailSteps);
    for (std::size_t step = minibrotPeriod + 1 - sequence.period; step <= minibrotPeriod; ++step)
        sequence.points.push_back(positionAt(step, 0));
    sequence.excerpt = fmt::format("the end of a cycle of {}", withThousands(static_cast<long long>(minibrotPeriod)));
    return sequence;
}

}  // namespace descant::escape
