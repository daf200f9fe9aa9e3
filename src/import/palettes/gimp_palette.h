#pragma once

#include "scene/value.h"

/// Imports GIMP's palette files (.gpl), which Inkscape, Krita and Aseprite also write.
namespace descant {

bool isGimpPalette(std::string_view text);
/// Returns a palette value, and adds what was left out to `notices`. Throws InputError with the line.
Value readGimpPalette(std::string_view text, std::vector<std::string>& notices);

}  // namespace descant
