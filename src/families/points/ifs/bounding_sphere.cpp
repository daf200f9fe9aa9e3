#include "families/points/ifs/bounding_sphere.h"

#include <glm/glm.hpp>
#include <queue>

namespace descant::points {
namespace {

constexpr std::size_t maxCompositions = 10'000;

}  // namespace

std::optional<BoundingSphere> boundingSphereOf(const Ifs& ifs, const glm::dvec3& centre, double targetRadius) {
    // Replacing a composition by its compositions with every map leaves the attractor unchanged. So the search keeps
    // expanding the one that needs the largest sphere to map into itself. Without contraction that radius is infinite.
    struct Composition {
        double radius;
        int length;
        AffineMap map;

        bool operator<(const Composition& other) const {
            return std::pair(radius, -length) < std::pair(other.radius, -other.length);
        }
    };
    std::priority_queue<Composition> compositions;
    compositions.push({HUGE_VAL, 0, {glm::dmat3(1)}});
    double best = HUGE_VAL;
    for (std::size_t work = 0; work < maxCompositions && best > targetRadius; work += ifs.maps.size()) {
        const Composition widest = compositions.top();
        compositions.pop();
        for (const AffineMap& map : ifs.maps) {
            const AffineMap longer{widest.map.linear * map.linear, widest.map(map.translation)};
            const double stretch = singularValues(longer.linear).x;
            if (stretch > 1e9) return std::nullopt;
            const double radius = stretch < 1 - 1e-6 ? glm::distance(longer(centre), centre) / (1 - stretch) : HUGE_VAL;
            compositions.push({radius, widest.length + 1, longer});
        }
        best = std::min(best, compositions.top().radius);
    }
    return best < HUGE_VAL ? std::optional(BoundingSphere{centre, best}) : std::nullopt;
}

double extentAlong(const Ifs& ifs, const BoundingSphere& sphere, const glm::dvec3& direction, double tolerance) {
    // A branch is a piece of the attractor. Its extent is the maximum of offset + along . p over the attractor.
    struct Branch {
        double bound;
        double offset;
        glm::dvec3 along;

        bool operator<(const Branch& other) const { return bound < other.bound; }
    };
    const auto branchOf = [&](double offset, const glm::dvec3& along) {
        return Branch{offset + glm::dot(along, sphere.centre) + glm::length(along) * sphere.radius, offset, along};
    };
    std::priority_queue<Branch> branches;
    branches.push(branchOf(0, direction));
    double best = branches.top().bound;
    for (std::size_t work = 0; work < maxCompositions; work += ifs.maps.size()) {
        if (glm::length(branches.top().along) * sphere.radius <= tolerance) break;
        const Branch furthest = branches.top();
        branches.pop();
        for (const AffineMap& map : ifs.maps) {
            branches.push(
                branchOf(furthest.offset + glm::dot(furthest.along, map.translation), furthest.along * map.linear));
        }
        best = std::min(best, branches.top().bound);
    }
    return best;
}

}  // namespace descant::points
