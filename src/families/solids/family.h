#pragma once

#include "families/family.h"

namespace descant::solids {

const Family& family();

}  // namespace descant::solids
