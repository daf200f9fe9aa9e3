#pragma once

#include "math/box.h"
#include "scene/scene.h"

namespace descant {

/// The capability of editing a fractal's affine maps with the mouse.
struct MapEditing {
    /// Returns a box around the fractal, in scene coordinates. The window shows its image under each map as a handle.
    Box (&bounds)(const Scene&);
};

}  // namespace descant
