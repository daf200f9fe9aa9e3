#pragma once

#include "families/common/density_stages.h"

namespace descant::escape {

/// The family's Sonifier::densityStages: `stages` (at least 1) pictures of exp(-|z|) after rising numbers of steps,
/// with 0 where the orbit has stopped. The last stage is at about the step by which three quarters of the escaping
/// orbits have stopped, because long after that a view with no interior is all zeros.
std::vector<DensityImage> glowStagesOf(const Scene& scene, Size size, int stages, const std::stop_token& stop);

}  // namespace descant::escape
