#include "families/escape/analysis/orbit.h"

#include "families/escape/analysis/exact_orbit.h"

namespace descant::escape {

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop) {
    std::vector<glm::dvec3> points;
    ExactOrbit::withEnoughBits(scene, 64, [&](ExactOrbit& orbit) {
        points.clear();
        for (; orbit.count() < count && !stop.stop_requested(); orbit.step()) {
            if (orbit.needsMoreBits()) return false;
            if (orbit.exact().isFinite()) points.emplace_back(orbit.exact().toDoubles(), 0);
            if (orbit.hasStopped()) break;
        }
        return true;
    });
    return points;
}

}  // namespace descant::escape
