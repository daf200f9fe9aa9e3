#pragma once

#include "render/raymarch/collider.h"
#include "scene/scene.h"

namespace descant::terrain {

/// From any nearer, the finest cells of the land would show.
inline constexpr double closestApproach = 0.002;

/// The land and the water.
Collider wallsOf(const Scene& scene);

}  // namespace descant::terrain
