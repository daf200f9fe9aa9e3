#pragma once

#include "families/common/family.h"

namespace descant::points {

/// Measures a point cloud's period, similarity and box-counting dimensions, and Lyapunov spectrum, where they apply.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::points
