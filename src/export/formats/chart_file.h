#pragma once

#include "signature/charts.h"

namespace descant {

/// Returns the text of an SVG page that shows the five charts of an acoustic signature.
std::string chartPage(const std::vector<music::Chart>& charts);

}  // namespace descant
