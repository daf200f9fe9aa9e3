#pragma once

#include "families/family.h"

namespace descant::points {

/// Point clouds: chaos games, attractors of maps and flows, and bifurcation diagrams.
const Family& family();

}  // namespace descant::points
