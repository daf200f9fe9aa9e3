#pragma once

#include "families/family.h"

namespace descant::terrain {

const Family& family();

}  // namespace descant::terrain
