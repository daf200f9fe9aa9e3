#pragma once

#include "families/common/density_stages.h"

namespace descant::escape {

/// exp(-|z|), and 0 where the orbit has stopped. The last stage is the step by which three quarters have stopped of the
/// orbits that ever do: long after that, a view with no interior is all zeros.
std::vector<Weights> glowOf(const Scene& scene, Size size, int stages, const std::stop_token& stop);

}  // namespace descant::escape
