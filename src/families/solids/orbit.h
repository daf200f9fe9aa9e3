#pragma once

#include "families/common/sonifier.h"

namespace descant::solids {

/// Returns up to `count` points of the orbit that is printed and played. For a self-similar solid it is a chaos game
/// that repeats 16 choices: the last copies leading to `music.point`, or else to the camera's target. For a formula it
/// starts at `music.point`, or else at the surface point in the middle of the picture, and ends if it escapes.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);  ///< For the music.
/// True if the two scenes have the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::solids
