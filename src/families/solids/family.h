#pragma once

#include "families/common/family.h"

namespace descant::solids {

/// Returns the family of ray-marched solids, such as the Menger sponge and the Mandelbulb.
const Family& family();

}  // namespace descant::solids
