#pragma once

#include "families/common/family.h"

namespace descant::curves {

/// The "curves" family: L-systems drawn with turtle graphics, in 2D or 3D. See docs/curves.md.
const Family& family();

}  // namespace descant::curves
