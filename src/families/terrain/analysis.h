#pragma once

#include "families/capabilities/height_source.h"
#include "families/capabilities/mesh_source.h"
#include "families/common/family.h"

/// Functions that export terrain as height maps and meshes, and measure its dimension.
namespace descant::terrain {

/// Samples a height map. For mountains it spans one period around the origin, with north at the top and no water. For
/// clouds it holds their thickness in the view, and for a profile it is one row across the view.
Heights heightsOf(const Scene& scene, Size size, const std::stop_token& stop);
/// Returns one period of the mountains as a closed block.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

/// Measures the box-counting dimension of a profile, of the mountains' surface, or of the clouds' edges.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::terrain
