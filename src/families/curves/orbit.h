#pragma once

/// The turtle's path as an orbit, for listing and for music.
#include "families/common/sonifier.h"

namespace descant::curves {

/// Up to `count` points, in turtle steps: the origin, then each line's end. A shape without lines gives its centre.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

/// The points of the path that the music plays. Below a 2D view radius of 0.03, it prefers those of the visible part.
OrbitSequence orbitSequenceOf(const Scene& scene, const std::stop_token& stop);
/// True if both scenes give the same orbit sequence.
bool soundsAlike(const Scene& a, const Scene& b);
/// The number of music steps that the whole path takes, at `music.stride` lines each. It is at least 1.
double musicStepsOf(const Scene& scene);

}  // namespace descant::curves
