#pragma once

#include "signature/charts.h"

namespace descant {

/// Returns an SVG page, 1020 by 830 pixels, of the five charts that `music::chartsOf` makes of a fractal's signature.
std::string chartPage(const std::vector<music::Chart>& charts);

}  // namespace descant
