#pragma once

#include "families/family.h"

namespace descant::escape {

/// Mandelbrot, Burning Ship and tricorn sets of any power, and their Julia sets.
const Family& family();

}  // namespace descant::escape
