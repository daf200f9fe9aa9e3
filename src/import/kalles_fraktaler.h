#pragma once

#include <string_view>

#include "import/source.h"

namespace descant {

bool looksLikeKfr(std::string_view text);
/// A .kfp is a .kfr that has colours and no place.
bool isKfp(std::string_view text);

/// Reads a Kalles Fraktaler location. Throws InputError with the line and the key.
Opened readKfr(std::string_view text);

}  // namespace descant
