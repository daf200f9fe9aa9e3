#include "families/escape/orbit.h"

#include "families/escape/orbit_walk.h"

namespace descant::escape {

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    std::vector<glm::dvec3> points;
    OrbitWalk::withEnoughBits(scene, 64, [&](OrbitWalk& walk) {
        points.clear();
        for (; walk.count() < count && !stop.stop_requested(); walk.step()) {
            if (walk.needsMoreBits()) return false;
            if (walk.exact().isFinite()) points.emplace_back(walk.exact().toDoubles(), 0);
            if (walk.hasStopped()) break;
        }
        return true;
    });
    return points;
}

}  // namespace descant::escape
