#pragma once

#include "families/family.h"
#include "families/points/dynamics/equations.h"

namespace descant::points {

/// Where the orbit that is printed, heard and measured begins, for any kind that is not affine. It is the chosen point;
/// but if that is only the view's centre and runs away, it is `points.start`.
glm::dvec3 chosenStart(const Scene& scene, const Equations& equations);

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

/// Of the cycle that a typed map's orbit settles on.
std::optional<long long> periodOf(const Scene& scene);

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::points
