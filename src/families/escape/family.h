#pragma once

#include "families/common/family.h"

namespace descant::escape {

/// The escape-time family: Mandelbrot, Burning Ship and tricorn sets of any power, custom formulas, and Julia sets.
const Family& family();

}  // namespace descant::escape
