#include "families/escape/analysis/cycle.h"

#include "families/escape/model/parameters.h"

namespace descant::escape {

long long stepsToFollow(const Scene& scene) {
    if (!Formula::of(scene).isPolynomial()) return 1LL << 16;
    // Nothing is skipped here, so the highest limits would take years.
    return std::clamp(scene[params::escapeIterations].value_or(0), 1LL << 22, 1LL << 31);
}

std::optional<long long> PeriodDetector::update(const ExactOrbit& orbit) {
    const long long steps = orbit.count() - anchoredAt_;
    const FloatExp noise = orbit.error() * 16;
    const bool isSamePhase = steps % static_cast<long long>(orbit.formula().phaseCount()) == 0;
    if (anchoredAt_ >= 0 && isSamePhase && abs(orbit.point() - approximateAnchor_) <= anchorSize_ * 0x1p-30 + noise) {
        if (periodMultiple_ != 0 && periodMultiple_ % steps == 0) return steps;
        const FloatExp gap = abs(difference(orbit.exact(), anchor_));
        const FloatExp stabilityMargin = FloatExp(1) - jacobian_.multiplier();
        if (gap == 0 && !orbit.wasRounded()) return steps;
        if (periodMultiple_ == 0 && stabilityMargin > 0 &&
            gap <= anchorSize_ * stabilityMargin * stabilityMargin * 0x1p-40 + noise) {
            if (!cameClose_) return steps;
            periodMultiple_ = steps;
            anchorAt(orbit);
            return std::nullopt;
        }
        cameClose_ = true;
    }
    if (periodMultiple_ != 0 && steps >= periodMultiple_) return periodMultiple_;
    jacobian_ = orbit.jacobians().byZ * jacobian_;
    if (periodMultiple_ != 0) return std::nullopt;
    // If the orbit has not returned to the anchor by the time the count doubles, the anchor is taken to be off cycle.
    if (anchoredAt_ < 0 || steps > anchoredAt_ + 16 || orbit.size() < anchorSize_ * 0.99) anchorAt(orbit);
    return std::nullopt;
}

void PeriodDetector::anchorAt(const ExactOrbit& orbit) {
    anchor_ = orbit.exact();
    approximateAnchor_ = orbit.point();
    anchorSize_ = orbit.size();
    anchoredAt_ = orbit.count();
    cameClose_ = false;
    jacobian_ = orbit.jacobians().byZ;
}

std::optional<long long> periodOf(const Scene& scene, const std::stop_token& stop) {
    const long long limit = stepsToFollow(scene);
    std::optional<long long> period;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& orbit) {
        PeriodDetector detector;
        for (; orbit.count() < limit && orbit.size() <= 2 * orbit.escapeRadius() && !stop.stop_requested();
             orbit.step()) {
            if (!orbit.isExact()) return false;
            period = detector.update(orbit);
            if (period) break;
        }
        return true;
    });
    return period;
}

}  // namespace descant::escape
