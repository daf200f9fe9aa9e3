#pragma once

#include "families/family.h"

namespace descant::solids {

/// Of a self-similar solid: the chaos game, with the copies that lead to the chosen point as its choices.
/// Of a formula: the orbit of the surface in the middle of the picture, or of `music.point`.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

OrbitSequence passageOf(const Scene& scene, const std::stop_token& stop);
bool soundsAlike(const Scene& a, const Scene& b);

}  // namespace descant::solids
