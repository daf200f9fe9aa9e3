#pragma once

#include "families/common/family.h"

namespace descant::growth {

/// The "growth" family: cellular automata and diffusion-limited aggregation (DLA). See docs/growth.md.
const Family& family();

}  // namespace descant::growth
