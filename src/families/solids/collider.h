#pragma once

#include "render/raymarch/collider.h"
#include "scene/scene.h"

namespace descant::solids {

Collider wallsOf(const Scene& scene);

}  // namespace descant::solids
