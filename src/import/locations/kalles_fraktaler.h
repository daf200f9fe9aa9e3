#pragma once

#include <string_view>

#include "import/source.h"

/// Imports the location (.kfr) and palette (.kfp) files of Kalles Fraktaler.
namespace descant {

/// A Zoom field alone counts only with `hasKfrExtension`, because many programs' settings have one.
bool looksLikeKfr(std::string_view text, bool hasKfrExtension = false);
bool hasKfrLocation(std::string_view text);
bool hasKfrColours(std::string_view text);

/// Reads only the palette of a .kfp or a .kfr, whatever its formula. Throws InputError with the line and the key.
Value readKfrPalette(std::string_view text);
/// Reads a Kalles Fraktaler location. Throws InputError with the line and the key.
Opened readKfr(std::string_view text);

}  // namespace descant
