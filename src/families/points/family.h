#pragma once

#include "families/common/family.h"

namespace descant::points {

/// Returns the family of point clouds: chaos games, attractors of maps and flows, and bifurcation diagrams.
const Family& family();

}  // namespace descant::points
