#pragma once

#include "render/raymarch/collider.h"
#include "scene/scene.h"

namespace descant::solids {

/// Returns the solid's distance field as a collider, which stops the camera and sets its speed.
Collider colliderOf(const Scene& scene);

}  // namespace descant::solids
