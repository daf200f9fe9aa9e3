#pragma once

#include "families/family.h"

namespace descant::curves {

const Family& family();

}  // namespace descant::curves
