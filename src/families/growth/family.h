#pragma once

#include "families/family.h"

namespace descant::growth {

const Family& family();

}  // namespace descant::growth
