#include "families/escape/analysis/cycle.h"

#include "families/escape/model/parameters.h"

namespace descant::escape {

long long stepsToFollow(const Scene& scene) {
    const Value& iterations = scene[params::escapeIterations];
    if (!Formula::of(scene).isPolynomial()) return 1LL << 16;
    return std::max(1LL << 22, iterations.is<long long>() ? iterations.asInteger() : 0);
}

std::optional<long long> PeriodDetector::look(const ExactOrbit& walk) {
    const long long steps = walk.count() - anchoredAt_;
    const FloatExp noise = walk.error() * 16;
    const bool inTurn = steps % static_cast<long long>(walk.formula().turns()) == 0;
    if (anchoredAt_ >= 0 && inTurn && abs(walk.point() - roughAnchor_) <= anchorSize_ * 0x1p-30 + noise) {
        if (lap_ != 0 && lap_ % steps == 0) return steps;
        const FloatExp gap = abs(difference(walk.exact(), anchor_));
        const FloatExp pull = FloatExp(1) - slope_.multiplier();
        if (gap == 0 && !walk.wasRounded()) return steps;
        if (lap_ == 0 && pull > 0 && gap <= anchorSize_ * pull * pull * 0x1p-40 + noise) {
            if (!cameClose_) return steps;
            lap_ = steps;
            anchorAt(walk);
            return std::nullopt;
        }
        cameClose_ = true;
    }
    if (lap_ != 0 && steps >= lap_) return lap_;
    slope_ = walk.slopes().byZ * slope_;
    if (lap_ != 0) return std::nullopt;
    // If the orbit has not returned to the anchor by the time the count doubles, the anchor is taken to be off cycle.
    if (anchoredAt_ < 0 || steps > anchoredAt_ + 16 || walk.size() < anchorSize_ * 0.99) anchorAt(walk);
    return std::nullopt;
}

void PeriodDetector::anchorAt(const ExactOrbit& walk) {
    anchor_ = walk.exact();
    roughAnchor_ = walk.point();
    anchorSize_ = walk.size();
    anchoredAt_ = walk.count();
    cameClose_ = false;
    slope_ = walk.slopes().byZ;
}

std::optional<long long> periodOf(const Scene& scene, const std::stop_token& stop) {
    const long long limit = stepsToFollow(scene);
    std::optional<long long> period;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& walk) {
        PeriodDetector watch;
        for (; walk.count() < limit && walk.size() <= 2 * walk.escapeRadius() && !stop.stop_requested(); walk.step()) {
            if (!walk.isExact()) return false;
            period = watch.look(walk);
            if (period) break;
        }
        return true;
    });
    return period;
}

}  // namespace descant::escape
