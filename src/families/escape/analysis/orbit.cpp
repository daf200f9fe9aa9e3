#include "families/escape/analysis/orbit.h"

#include "families/escape/analysis/exact_orbit.h"

namespace descant::escape {

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    std::vector<glm::dvec3> points;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& walk) {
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
