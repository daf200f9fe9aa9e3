#pragma once

#include "signature/charts.h"

namespace descant {

/// One SVG page with the five charts of a signature.
std::string chartSheet(const std::vector<music::Chart>& charts);

}  // namespace descant
