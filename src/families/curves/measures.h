#pragma once

#include "families/common/family.h"

namespace descant::curves {

/// Measures an L-system's similarity and box-counting dimensions, in the limit of high orders. Only the last rewrite's
/// lines count: trunks and other older lines would hide a dimension below 1, and bias any other.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::curves
