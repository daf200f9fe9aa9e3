#pragma once

#include <array>
#include <glm/vec3.hpp>

#include "support/process.h"

/// These helpers export a mesh, read it back, and check its geometry.
namespace descant::test {

using Triangle = std::array<glm::dvec3, 3>;

/// Runs `descant render` on `source`, and returns the triangles of the output, whose `name` ends in .stl or .obj.
std::vector<Triangle> meshOf(const std::string& source, const std::string& name, Strings arguments);

/// Returns the signed volume, which is negative if the faces point inwards.
double volumeOf(const std::vector<Triangle>& triangles);
/// Returns the most uses of any directed edge, or -1 if the mesh is open: an edge is used more often in one direction.
int mostUsesOfEdge(const std::vector<Triangle>& triangles);

}  // namespace descant::test
