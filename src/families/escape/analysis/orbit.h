#pragma once

#include <glm/vec3.hpp>
#include <stop_token>
#include <vector>

#include "scene/scene.h"

namespace descant::escape {

/// At most `count` points of the chosen point's orbit, up to and including the first point past the bailout.
///
/// A chaotic orbit loses digits as it goes, so the working precision is raised until every point is right to a double's
/// last digit, or until it is 16,384 bits more than the chosen point has.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

}  // namespace descant::escape
