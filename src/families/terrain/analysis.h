#pragma once

#include "families/capabilities/height_source.h"
#include "families/capabilities/mesh_source.h"
#include "families/common/family.h"

/// Functions that export terrain as height maps and meshes, and measure its dimension.
namespace descant::terrain {

/// Samples `size` heights, top row first. For mountains a row spans one period (8 scene units) around the origin, with
/// north at the top and no water. Clouds give their thickness in the view, and a 2D curve one row across the view.
Heights heightsOf(const Scene& scene, Size size, const std::stop_token& stop);
/// Returns one period of the mountains as a closed block, `terrain.mesh` squares a side. If stopped, it is incomplete.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

/// Measures the box-counting dimension of a 2D curve, of the mountains' surface, or of the clouds' edges.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::terrain
