#pragma once

#include <stop_token>
#include <vector>

#include "scene/view/view.h"

namespace descant::escape {

/// 48 points anticlockwise round the edge of the bulb (hyperbolic component) at `point`, cut off at 100 view radii.
/// Throws InputError if there is no bulb, or its period is over 5000. If stopped, the result means nothing.
std::vector<BigComplex> bulbBoundaryAt(const Scene& scene, ScreenPoint point, const std::stop_token& stop);

}  // namespace descant::escape
