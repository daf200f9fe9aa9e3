#pragma once

#include "families/family.h"

namespace descant::terrain {

/// A walk: rightwards along a profile, or in a circle around the camera's target, or among the clouds, where z is their
/// thickness.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::terrain
