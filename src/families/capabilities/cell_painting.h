#pragma once

#include <glm/glm.hpp>

#include "scene/scene.h"

namespace descant {

/// The capability of drawing seed cells on a simulation's grid with the mouse.
struct CellPainting {
    glm::dmat2 (&cellToScene)(const Scene&);  ///< Returns the matrix from cell coordinates to scene coordinates.
};

}  // namespace descant
