#pragma once

#include "scene/value.h"

namespace descant {

bool isGimpPalette(std::string_view text);
/// The colours of a .gpl file, as GIMP, Inkscape, Krita and Aseprite write it. Throws InputError with the line.
Value readGimpPalette(std::string_view text, std::vector<std::string>& notices);

}  // namespace descant
