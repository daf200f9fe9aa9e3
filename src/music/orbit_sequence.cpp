#include "music/orbit_sequence.h"

#include <fmt/core.h>

#include <algorithm>
#include <glm/geometric.hpp>

#include "base/text.h"

namespace descant {
namespace {

/// A fraction of the orbit's extent: far below a step of any musical scale, and far above rounding noise.
constexpr double cycleTolerance = 1e-4;

/// Finds the shortest cycle on which the second half of the points stays, and cuts the sequence after its first lap.
void cutAtCycle(OrbitSequence& sequence) {
    std::vector<glm::dvec3>& points = sequence.points;
    const double extent = sequence.extent();
    const std::size_t last = points.size() - 1;
    for (std::size_t period = 1; period <= points.size() / 4; ++period) {
        const auto onCycle = [&](std::size_t at) {
            return glm::distance(points[at], points[last - (last - at) % period]) <= cycleTolerance * extent;
        };
        std::size_t start = last;
        while (start > 0 && onCycle(start - 1)) --start;
        if (start > points.size() / 2) continue;
        points.resize(start + period);
        sequence.ending = OrbitSequence::Ending::Cycles;
        sequence.period = period;
        return;
    }
}

}  // namespace

OrbitSequence OrbitSequence::of(std::vector<glm::dvec3> orbit, double bound) {
    orbit.erase(std::ranges::find_if_not(orbit, [&](const glm::dvec3& point) { return glm::length(point) <= bound; }),
                orbit.end());
    if (orbit.size() < 2) return {};
    OrbitSequence sequence{.points = std::move(orbit)};
    if (sequence.points.size() < maxPoints) return sequence;
    sequence.points.resize(maxPoints);
    sequence.ending = Ending::Wanders;
    cutAtCycle(sequence);
    return sequence;
}

std::size_t OrbitSequence::indexAt(std::size_t n, std::size_t samplesPerBar) const {
    const std::size_t count = points.size();
    if (n < count) return n;
    if (ending == Ending::Cycles) return count - period + (n - count) % period;
    return std::min(n % ((count + samplesPerBar - 1) / samplesPerBar * samplesPerBar), count - 1);
}

std::size_t OrbitSequence::nextIndex(std::size_t index) const {
    return ending == Ending::Cycles ? indexAt(index + 1) : std::min(index + 1, points.size() - 1);
}

double OrbitSequence::extent() const {
    double furthest = 0;
    for (const glm::dvec3& point : points) furthest = std::max(furthest, glm::length(point));
    return furthest;
}

std::string OrbitSequence::describe() const {
    if (points.empty()) return "This orbit runs away at once, so it is silent";
    std::string kind = "An orbit that has not settled";
    if (ending == Ending::Escapes) kind = fmt::format("A phrase of {} steps", withThousands(std::ssize(points)));
    if (ending == Ending::Cycles)
        kind = period == 1 ? "It settles on one point" : fmt::format("A riff of {} steps", period);
    return excerpt.empty() ? kind : fmt::format("{} ({})", kind, excerpt);
}

}  // namespace descant
