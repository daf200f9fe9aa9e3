#pragma once

#include "families/common/sonifier.h"

namespace descant::solids {

/// Returns the orbit that is printed and turned into music. For a self-similar solid it is a chaos game that chooses
/// the copies leading to the chosen point. For a formula it starts at `music.point`, or else at the surface point in
/// the middle of the picture.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::solids
