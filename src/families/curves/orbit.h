#pragma once

#include "families/family.h"

namespace descant::curves {

/// In the turtle's own space: its start, and the end of each line. A shape without lines gives its middle.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);
bool soundsAlike(const Scene& a, const Scene& b);
/// How many steps of the music the whole path takes.
double musicStepsOf(const Scene& scene);

}  // namespace descant::curves
