#include "music/compose/contour.h"

#include <algorithm>
#include <array>
#include <functional>
#include <glm/glm.hpp>
#include <numbers>

namespace descant::music {
namespace {

/// The scaling is fitted to this many steps in playing order, so a cycle outweighs a short transient before it.
constexpr std::size_t stepsFitted = 256;
constexpr double leastShareOfSize = 0.04;
constexpr double leastSpread = 1e-9;
constexpr double usualLeap = 3.6;  ///< The mean melodic interval to aim for, in scale steps.

int quadrantOf(const glm::dvec3& point) {
    return (point.x < -leastSpread ? 0 : 2) + (point.y < -leastSpread ? 0 : 1);
}

struct Move {
    glm::dvec3 from;
    glm::dvec3 to;
    int choice = quadrantOf(from);
};

Move moveAt(const OrbitSequence& passage, std::size_t index) {
    const std::size_t next = passage.after(index);
    const bool endsPhrase = next == index && index > 0 && passage.ending != OrbitSequence::Ending::Cycles;
    Move move{passage.points[index], passage.points[endsPhrase ? index - 1 : next]};
    if (!passage.choices.empty()) move.choice = passage.choices[index];
    return move;
}

std::vector<Move> movesToFit(const OrbitSequence& passage) {
    std::vector<Move> moves;
    moves.reserve(stepsFitted);
    const std::vector<glm::dvec3>& frame = passage.frame;
    for (std::size_t n = 0; n < frame.size(); ++n) moves.push_back({frame[n], frame[(n + 1) % frame.size()]});
    for (std::size_t n = 0; frame.empty() && n < stepsFitted; ++n) moves.push_back(moveAt(passage, passage.indexAt(n)));
    return moves;
}

/// Approximates the points' principal axis by one power iteration from a fixed direction. Unlike the true axis, the
/// result changes smoothly with the points.
glm::dvec3 longSide(const std::vector<Move>& moves) {
    const glm::dvec3 slant = glm::normalize(glm::dvec3(1, 0.618, 0.382));
    glm::dvec3 mean(0);
    for (const Move& move : moves) mean += move.from / static_cast<double>(moves.size());
    glm::dvec3 side(0);
    for (const Move& move : moves) side += (move.from - mean) * glm::dot(move.from - mean, slant);
    return glm::length(side) > 0 ? glm::normalize(side) : slant;
}

double featureOf(const Move& move, Source source, const glm::dvec3& side, double size) {
    switch (source) {
        case Source::Position: return glm::dot(move.from, side);
        case Source::X: return move.from.x;
        case Source::Y: return move.from.y;
        case Source::Distance: return glm::length(move.from);
        // The offsets keep rounding noise near 0 from producing wild angles.
        case Source::Angle: return size * std::atan2(move.from.y + 0.001 * size, move.from.x + 0.01 * size);
        case Source::Step: return glm::distance(move.from, move.to);
        case Source::Map: return size * move.choice;
    }
    return 0;
}

/// Maps features to about 0 to 1, halfway between linear scaling and histogram equalisation, so that clusters spread
/// out and wide gaps close.
class Fit {
public:
    Fit(std::vector<double> usual, double floor) {
        std::ranges::sort(usual);
        const std::size_t outliers = usual.size() / 32;
        const double low = usual[outliers];
        const double high = usual[usual.size() - 1 - outliers];
        spread_ = std::max(high - low, floor);
        low_ = (low + high - spread_) / 2;
        for (std::size_t knot = 0; knot < ranks_.size(); ++knot) {
            const double place = static_cast<double>(knot) / intervals;
            for (const double value : usual) ranks_[knot] += std::tanh((place - straight(value)) / 0.08);
        }
    }

    [[nodiscard]] double middle() const { return low_ + spread_ / 2; }

    double operator()(double value) const {
        const double place = straight(value);
        // Outliers are compressed and not clamped, so that they stay distinct.
        if (place <= 0) return 0.6 * std::tanh(place / 2);
        if (place >= 1) return 1 + 0.6 * std::tanh((place - 1) / 2);
        const auto knot = static_cast<std::size_t>(place * intervals);
        const double rank = glm::mix(ranks_[knot], ranks_[knot + 1], glm::fract(place * intervals));
        return (place + (rank - ranks_.front()) / (ranks_.back() - ranks_.front())) / 2;
    }

private:
    static constexpr int intervals = 32;

    [[nodiscard]] double straight(double value) const { return (value - low_) / spread_; }

    double low_ = 0;
    double spread_ = 1;
    std::array<double, intervals + 1> ranks_{};
};

int countDistinct(const std::vector<double>& usual, const Fit& fit) {
    std::vector<double> fitted(usual.size());
    std::ranges::transform(usual, fitted.begin(), std::cref(fit));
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

Contour::Contour(const OrbitSequence& passage, Source source)
    : settles_(passage.ending == OrbitSequence::Ending::Cycles) {
    if (passage.points.empty()) return;
    const std::vector<Move> moves = movesToFit(passage);
    double size = leastSpread;
    for (const Move& move : moves) size = std::max(size, glm::length(move.from));
    const glm::dvec3 side = longSide(moves);
    std::vector<double> usual(moves.size());
    std::ranges::transform(moves, usual.begin(), [&](const Move& move) { return featureOf(move, source, side, size); });

    const Fit fit(usual, leastShareOfSize * size);
    for (std::size_t index = 0; index < passage.points.size(); ++index) {
        values_.push_back(fit(featureOf(moveAt(passage, index), source, side, size)));
    }
    double leaps = 0;
    for (std::size_t n = 1; n < usual.size(); ++n) leaps += std::abs(fit(usual[n]) - fit(usual[n - 1]));
    rungsWanted_ = usualLeap * static_cast<double>(usual.size()) / std::max(leaps, 1.0);
    if (passage.frame.empty()) rungsWanted_ = std::min(rungsWanted_, 2.0 * countDistinct(usual, fit) - 1);
    height_ = 0.5 + 0.35 * std::tanh(fit.middle() / size);
}

double Contour::at(std::size_t sample) const {
    return std::clamp(values_[sample], 0.0, 1.0);
}

std::size_t Contour::rung(std::size_t sample, std::size_t count) const {
    const auto top = static_cast<double>(count - 1);
    const double span = std::min(top, std::max(rungsWanted_, 3.0) * std::max(top / 12, 1.0));
    double bottom = (top - span) * height_;
    // Put a cycle's last point exactly on a pitch. If it lay between two, converging to it would be an endless trill.
    const double anchor = bottom + (settles_ ? span * values_.back() : 0);
    bottom += std::round(anchor) - anchor;
    return static_cast<std::size_t>(std::clamp(std::round(bottom + span * values_[sample]), 0.0, top));
}

}  // namespace descant::music
