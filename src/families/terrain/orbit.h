#pragma once

#include "families/common/sonifier.h"

namespace descant::terrain {

/// Returns the walk that is printed and turned into music. It goes rightwards along a profile, in a circle around the
/// camera's target over mountains, or in a circle among clouds, where z is their thickness.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::terrain
