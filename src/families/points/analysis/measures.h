#pragma once

#include "families/family.h"

namespace descant::points {

/// The period, the similarity and box-counting dimensions, and the Lyapunov spectrum, where they apply.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::points
