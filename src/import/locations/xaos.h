#pragma once

#include <string_view>

#include "import/source.h"

/// Imports the position and animation files of the fractal zoomer XaoS.
namespace descant {

bool looksLikeXaos(std::string_view text);

/// Reads a XaoS position (.xpf), or the first position of an animation (.xaf). Throws InputError with the line and the
/// command.
Opened readXaos(std::string_view text);

}  // namespace descant
