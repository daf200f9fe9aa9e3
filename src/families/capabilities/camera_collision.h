#pragma once

#include "render/raymarch/collider.h"
#include "scene/scene.h"

namespace descant {

/// The capability of having surfaces that stop the 3D camera and set its speed.
struct CameraCollision {
    Collider (&collider)(const Scene&);  ///< It is fast enough to call every frame.
};

}  // namespace descant
