#pragma once

#include <glm/vec3.hpp>
#include <stop_token>
#include <vector>

#include "scene/scene.h"

namespace descant::escape {

/// At most `count` points (Re z, Im z, 0) of the orbit of `chosenPoint`, up to and including the one that ends it.
///
/// A chaotic orbit loses digits as it goes, so the precision is raised until every point is right to a double's last
/// digit, but by at most 16,384 bits (1024 if the formula is not a polynomial). If stopped, the list is cut short.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

}  // namespace descant::escape
