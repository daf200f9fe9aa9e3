#pragma once

#include "families/walls.h"
#include "scene/scene.h"

namespace descant::solids {

Walls wallsOf(const Scene& scene);

}  // namespace descant::solids
