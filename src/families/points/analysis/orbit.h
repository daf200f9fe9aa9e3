#pragma once

#include "families/common/sonifier.h"
#include "families/points/dynamics/equations.h"

/// The one orbit of a point cloud that is printed, measured and turned into music.
namespace descant::points {

/// Returns where the orbit begins, for a scene that is not affine. That is the chosen point, or `points.start` if the
/// chosen point is merely the view's centre and its orbit diverges.
glm::dvec3 chosenStart(const Scene& scene, const Equations& equations);

std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

/// Returns the period of the cycle that a custom map's orbit converges to, if there is one.
std::optional<long long> periodOf(const Scene& scene);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::points
