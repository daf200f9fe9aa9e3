#pragma once

#include <array>
#include <glm/glm.hpp>
#include <stop_token>

#include "scene/scene.h"

namespace descant {

/// A triangle mesh in scene coordinates.
struct Mesh {
    std::vector<glm::dvec3> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;  ///< Anticlockwise from outside.
    std::string notice;  ///< A message for the user, set if the mesh differs from the scene's solid.
};

/// The capability of being exported as a mesh, for 3D printing.
struct MeshSource {
    Mesh (&mesh)(const Scene&, const std::stop_token&);  ///< If it is stopped, the result must be discarded.
};

}  // namespace descant
