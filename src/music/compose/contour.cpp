#include "music/compose/contour.h"

#include <algorithm>
#include <array>
#include <functional>
#include <glm/glm.hpp>

namespace descant::music {
namespace {

/// The scaling is fitted to this many steps in playing order, so a cycle outweighs a short transient before it.
constexpr std::size_t stepsFitted = 256;
constexpr double minRelativeSpread = 0.04;
constexpr double minSpread = 1e-9;
constexpr double targetInterval = 3.6;  ///< The mean melodic interval to aim for, in scale steps.

int quadrantOf(const glm::dvec3& point) {
    return (point.x < -minSpread ? 0 : 2) + (point.y < -minSpread ? 0 : 1);
}

struct Transition {
    glm::dvec3 from;
    glm::dvec3 to;
    int choice = quadrantOf(from);
};

Transition transitionAt(const OrbitSequence& orbit, std::size_t index) {
    const std::size_t next = orbit.nextIndex(index);
    const bool endsPhrase = next == index && index > 0 && orbit.ending != OrbitSequence::Ending::Cycles;
    Transition transition{orbit.points[index], orbit.points[endsPhrase ? index - 1 : next]};
    if (!orbit.choices.empty()) transition.choice = orbit.choices[index];
    return transition;
}

std::vector<Transition> transitionsToFit(const OrbitSequence& orbit) {
    std::vector<Transition> transitions;
    transitions.reserve(stepsFitted);
    const std::vector<glm::dvec3>& fitPoints = orbit.fitPoints;
    for (std::size_t n = 0; n < fitPoints.size(); ++n)
        transitions.push_back({fitPoints[n], fitPoints[(n + 1) % fitPoints.size()]});
    for (std::size_t n = 0; fitPoints.empty() && n < stepsFitted; ++n)
        transitions.push_back(transitionAt(orbit, orbit.indexAt(n)));
    return transitions;
}

/// Approximates the points' principal axis by one power iteration from a fixed direction. Unlike the true axis, the
/// result changes smoothly with the points.
glm::dvec3 longAxis(const std::vector<Transition>& transitions) {
    const glm::dvec3 start = glm::normalize(glm::dvec3(1, 0.618, 0.382));
    glm::dvec3 mean(0);
    for (const Transition& transition : transitions) mean += transition.from / static_cast<double>(transitions.size());
    glm::dvec3 axis(0);
    for (const Transition& transition : transitions)
        axis += (transition.from - mean) * glm::dot(transition.from - mean, start);
    return glm::length(axis) > 0 ? glm::normalize(axis) : start;
}

double featureOf(const Transition& transition, Source source, const glm::dvec3& axis, double size) {
    switch (source) {
        case Source::Position: return glm::dot(transition.from, axis);
        case Source::X: return transition.from.x;
        case Source::Y: return transition.from.y;
        case Source::Distance: return glm::length(transition.from);
        // The offsets keep rounding noise near 0 from producing wild angles.
        case Source::Angle: return size * std::atan2(transition.from.y + 0.001 * size, transition.from.x + 0.01 * size);
        case Source::Step: return glm::distance(transition.from, transition.to);
        case Source::Map: return size * transition.choice;
    }
    return 0;
}

/// Maps features to about 0 to 1, halfway between linear scaling and histogram equalisation, so that clusters spread
/// out and wide gaps close.
class Equaliser {
public:
    Equaliser(std::vector<double> features, double floor) {
        std::ranges::sort(features);
        const std::size_t outliers = features.size() / 32;
        const double low = features[outliers];
        const double high = features[features.size() - 1 - outliers];
        spread_ = std::max(high - low, floor);
        low_ = (low + high - spread_) / 2;
        for (std::size_t knot = 0; knot < ranks_.size(); ++knot) {
            const double position = static_cast<double>(knot) / intervals;
            for (const double value : features) ranks_[knot] += std::tanh((position - linear(value)) / 0.08);
        }
    }

    [[nodiscard]] double middle() const { return low_ + spread_ / 2; }

    double operator()(double value) const {
        const double position = linear(value);
        // Outliers are compressed and not clamped, so that they stay distinct.
        if (position <= 0) return 0.6 * std::tanh(position / 2);
        if (position >= 1) return 1 + 0.6 * std::tanh((position - 1) / 2);
        const auto knot = static_cast<std::size_t>(position * intervals);
        const double rank = glm::mix(ranks_[knot], ranks_[knot + 1], glm::fract(position * intervals));
        return (position + (rank - ranks_.front()) / (ranks_.back() - ranks_.front())) / 2;
    }

private:
    static constexpr int intervals = 32;

    [[nodiscard]] double linear(double value) const { return (value - low_) / spread_; }

    double low_ = 0;
    double spread_ = 1;
    std::array<double, intervals + 1> ranks_{};
};

int countDistinct(const std::vector<double>& features, const Equaliser& fit) {
    std::vector<double> fitted(features.size());
    std::ranges::transform(features, fitted.begin(), std::cref(fit));
    std::ranges::sort(fitted);
    int distinct = 0;
    for (auto first = fitted.begin(); first != fitted.end();) {
        const auto end = std::upper_bound(first, fitted.end(), *first + 0.04);
        if (end - first > 3) ++distinct;
        first = end;
    }
    return std::max(distinct, 1);
}

}  // namespace

Contour::Contour(const OrbitSequence& orbit, Source source) : isCyclic_(orbit.ending == OrbitSequence::Ending::Cycles) {
    if (orbit.points.empty()) return;
    const std::vector<Transition> transitions = transitionsToFit(orbit);
    double size = minSpread;
    for (const Transition& transition : transitions) size = std::max(size, glm::length(transition.from));
    const glm::dvec3 axis = longAxis(transitions);
    std::vector<double> features(transitions.size());
    std::ranges::transform(transitions, features.begin(),
                           [&](const Transition& transition) { return featureOf(transition, source, axis, size); });

    const Equaliser fit(features, minRelativeSpread * size);
    for (std::size_t index = 0; index < orbit.points.size(); ++index) {
        values_.push_back(fit(featureOf(transitionAt(orbit, index), source, axis, size)));
    }
    double leaps = 0;
    for (std::size_t n = 1; n < features.size(); ++n) leaps += std::abs(fit(features[n]) - fit(features[n - 1]));
    preferredSpan_ = targetInterval * static_cast<double>(features.size()) / std::max(leaps, 1.0);
    if (orbit.fitPoints.empty()) preferredSpan_ = std::min(preferredSpan_, 2.0 * countDistinct(features, fit) - 1);
    height_ = 0.5 + 0.35 * std::tanh(fit.middle() / size);
}

double Contour::at(std::size_t sample) const {
    return std::clamp(values_[sample], 0.0, 1.0);
}

std::size_t Contour::pitchIndex(std::size_t sample, std::size_t count) const {
    const auto top = static_cast<double>(count - 1);
    const double span = std::min(top, std::max(preferredSpan_, 3.0) * std::max(top / 12, 1.0));
    double bottom = (top - span) * height_;
    // Put a cycle's last point exactly on a pitch. If it lay between two, converging to it would be an endless trill.
    const double anchor = bottom + (isCyclic_ ? span * values_.back() : 0);
    bottom += std::round(anchor) - anchor;
    return static_cast<std::size_t>(std::clamp(std::round(bottom + span * values_[sample]), 0.0, top));
}

}  // namespace descant::music
