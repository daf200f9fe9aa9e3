#pragma once

#include <stop_token>
#include <vector>

#include "scene/view/view.h"

namespace descant::escape {

/// Points once round the bulb of the parameter plane that holds `spot`, anticlockwise: where its cycle stops
/// attracting. Throws InputError if there is no bulb. If stopped, the result means nothing.
std::vector<BigComplex> rimAt(const Scene& scene, ScreenPoint spot, const std::stop_token& stop);

}  // namespace descant::escape
