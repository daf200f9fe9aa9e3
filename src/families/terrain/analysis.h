#pragma once

#include "families/family.h"

/// Terrain as numbers.
namespace descant::terrain {

/// Of mountains: one period across, around the origin, with north on top and without the water. Of clouds: their
/// thickness in the view. Of a profile: one row, across the view.
Heights heightsOf(const Scene& scene, Size size, const std::stop_token& stop);
/// One period of the mountains, as a closed block.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

/// The box dimension of a profile, of the mountains' surface, or of the clouds' edges.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::terrain
