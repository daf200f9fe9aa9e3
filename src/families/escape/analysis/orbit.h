#pragma once

#include <glm/vec3.hpp>
#include <stop_token>
#include <vector>

#include "scene/scene.h"

namespace descant::escape {

/// The chosen point's orbit in big floats, up to and with the first point past the bailout.
///
/// A chaotic orbit loses digits as it goes, so the precision is raised until the whole of it is right to a double's
/// last digit. That stops at 16,384 bits more than the point itself has.
std::vector<glm::dvec3> orbitOf(const Scene& scene, long long count, const std::stop_token& stop);

}  // namespace descant::escape
