#pragma once

#include <span>

#include "families/common/family.h"

namespace descant {

/// Every fractal family. The first is the default.
std::span<const Family* const> allFamilies();

/// Parses a scene of any family from TOML. Throws InputError.
Scene parseScene(std::string_view toml);

}  // namespace descant
