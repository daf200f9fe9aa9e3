#include "families/points/hull.h"

#include <glm/glm.hpp>
#include <queue>

namespace descant::points {

std::optional<Ball> ballAround(const Ifs& ifs, const glm::dvec3& centre) {
    // Runs of maps are lengthened until each contracts. Together those have the same attractor as the maps.
    std::size_t allowed = 4 * maxRows;
    std::queue<AffineMap> runs;
    runs.push({glm::dmat3(1)});
    Ball ball{centre};
    for (; !runs.empty(); runs.pop()) {
        for (const AffineMap& map : ifs.maps) {
            const AffineMap run{runs.front().linear * map.linear, runs.front()(map.shift)};
            const double stretch = singularValues(run.linear).x;
            if (stretch < 1 - 1e-6) {
                ball.radius = std::max(ball.radius, glm::distance(run(centre), centre) / (1 - stretch));
            } else if (allowed < ifs.maps.size() || stretch > 1e9) {
                return std::nullopt;
            } else {
                allowed -= ifs.maps.size();
                runs.push(run);
            }
        }
    }
    return ball;
}

double reachAlong(const Ifs& ifs, const Ball& ball, const glm::dvec3& direction, double tolerance) {
    // A piece reaches as far as offset + along . p, over the attractor's points p.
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
    for (std::size_t work = 0; work < 20'000; work += ifs.maps.size()) {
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
