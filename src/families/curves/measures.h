#pragma once

#include "families/family.h"

namespace descant::curves {

/// They are of the limit that high orders approach, and so of what the last rewrite drew. Trunks, and other lines that
/// earlier ones left behind, would hide a dimension below 1, and blur any other.
std::vector<Measurement> measuresOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::curves
