#pragma once

#include "families/common/sonifier.h"

namespace descant::terrain {

/// Returns up to `count` points of the walk that is printed and played. It goes right along a 2D curve until that ends,
/// or in laps of 128 steps around the camera's target over mountains, or among clouds, where z is their thickness.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);  ///< The first 128 steps, as music.
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::terrain
