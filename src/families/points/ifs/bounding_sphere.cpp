#include "families/points/ifs/bounding_sphere.h"

#include <glm/glm.hpp>
#include <queue>

namespace descant::points {
namespace {

constexpr std::size_t mostRuns = 10'000;

}  // namespace

std::optional<Ball> ballAround(const Ifs& ifs, const glm::dvec3& centre, double goodRadius) {
    // Replacing a composition by its compositions with every map leaves the attractor unchanged. So the search keeps
    // expanding the one that needs the largest sphere to map into itself. Without contraction that radius is infinite.
    struct Run {
        double radius;
        int length;
        AffineMap map;

        bool operator<(const Run& other) const {
            return std::pair(radius, -length) < std::pair(other.radius, -other.length);
        }
    };
    std::priority_queue<Run> runs;
    runs.push({HUGE_VAL, 0, {glm::dmat3(1)}});
    double least = HUGE_VAL;
    for (std::size_t work = 0; work < mostRuns && least > goodRadius; work += ifs.maps.size()) {
        const Run widest = runs.top();
        runs.pop();
        for (const AffineMap& map : ifs.maps) {
            const AffineMap longer{widest.map.linear * map.linear, widest.map(map.shift)};
            const double stretch = singularValues(longer.linear).x;
            if (stretch > 1e9) return std::nullopt;
            const double radius = stretch < 1 - 1e-6 ? glm::distance(longer(centre), centre) / (1 - stretch) : HUGE_VAL;
            runs.push({radius, widest.length + 1, longer});
        }
        least = std::min(least, runs.top().radius);
    }
    return least < HUGE_VAL ? std::optional(Ball{centre, least}) : std::nullopt;
}

double reachAlong(const Ifs& ifs, const Ball& ball, const glm::dvec3& direction, double tolerance) {
    // A branch is a piece of the attractor. Its extent is the maximum of offset + along . p over the attractor.
    struct Branch {
        double bound;
        double offset;
        glm::dvec3 along;

        bool operator<(const Branch& other) const { return bound < other.bound; }
    };
    const auto branchOf = [&](double offset, const glm::dvec3& along) {
        return Branch{offset + glm::dot(along, ball.centre) + glm::length(along) * ball.radius, offset, along};
    };
    std::priority_queue<Branch> branches;
    branches.push(branchOf(0, direction));
    double least = branches.top().bound;
    for (std::size_t work = 0; work < mostRuns; work += ifs.maps.size()) {
        if (glm::length(branches.top().along) * ball.radius <= tolerance) break;
        const Branch furthest = branches.top();
        branches.pop();
        for (const AffineMap& map : ifs.maps) {
            branches.push(branchOf(furthest.offset + glm::dot(furthest.along, map.shift), furthest.along * map.linear));
        }
        least = std::min(least, branches.top().bound);
    }
    return least;
}

}  // namespace descant::points
