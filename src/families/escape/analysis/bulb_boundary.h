#pragma once

#include <stop_token>
#include <vector>

#include "scene/view/view.h"

namespace descant::escape {

/// Points anticlockwise around the bulb (hyperbolic component) that contains `point`, where its cycle stops attracting.
/// Throws InputError if there is no bulb. If stopped, the result means nothing.
std::vector<BigComplex> bulbBoundaryAt(const Scene& scene, ScreenPoint point, const std::stop_token& stop);

}  // namespace descant::escape
