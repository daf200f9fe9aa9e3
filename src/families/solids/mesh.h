#pragma once

#include "families/capabilities/mesh_source.h"
#include "scene/scene.h"

namespace descant::solids {

/// Builds the mesh of a self-similar solid at `solids.level`. Throws InputError for other solids or too high a level.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::solids
