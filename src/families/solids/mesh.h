#pragma once

#include "families/capabilities/mesh_source.h"
#include "scene/scene.h"

namespace descant::solids {

/// Builds the mesh of a self-similar solid at `solids.level`, rounded, or with up to 20,000 cells for "auto". Throws
/// InputError for other solids or over 3.2 million cells. If stopped, the mesh is incomplete.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::solids
