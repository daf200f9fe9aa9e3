#pragma once

#include "families/common/sonifier.h"
#include "families/points/dynamics/equations.h"

/// The one orbit of a point cloud that is printed, measured and played. It starts at `music.point`, if that is set.
namespace descant::points {

/// Returns where the orbit of a scene that is not affine begins. Without `music.point` that is the view's centre, or
/// `points.start` in 3D or if the centre's orbit diverges. For a bifurcation diagram it is (x, 0, r).
glm::dvec3 chosenStart(const Scene& scene, const Equations& equations);

/// Returns the first `count` points, or fewer if the orbit diverges or is stopped. A diagram's are (r, x, 0).
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

/// Returns the period of the cycle that a map or bifurcation rule converges to, if it has one of up to 4096 steps.
std::optional<long long> periodOf(const Scene& scene);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);  ///< For the music.
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::points
