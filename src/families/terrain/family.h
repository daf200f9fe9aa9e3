#pragma once

#include "families/common/family.h"

namespace descant::terrain {

/// Returns the terrain family: random mountains, ridges and clouds, and fractal interpolation.
const Family& family();

}  // namespace descant::terrain
