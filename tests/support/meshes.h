#pragma once

#include <array>
#include <glm/vec3.hpp>

#include "support/process.h"

namespace descant::test {

using Triangle = std::array<glm::dvec3, 3>;

/// What `descant render` writes to a file of this name.
std::vector<Triangle> meshOf(const std::string& source, const std::string& name, Words arguments);

/// Negative if the faces look inwards.
double volumeOf(const std::vector<Triangle>& triangles);
/// How many times an edge is passed one way, or -1 if some edge is passed more often one way than the other.
int mostUsesOfEdge(const std::vector<Triangle>& triangles);

}  // namespace descant::test
