#pragma once

#include "render/raymarch/collider.h"
#include "scene/scene.h"

/// Keeps the camera above the mountains.
namespace descant::terrain {

/// The camera's closest approach to the ground, in scene units. Any closer, the finest cells would be visible.
inline constexpr double closestApproach = 0.002;

/// Returns the ground and the water of a mountain scene as a collider, which stops the camera and sets its speed.
Collider colliderOf(const Scene& scene);

}  // namespace descant::terrain
