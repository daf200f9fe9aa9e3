#pragma once

#include "scene/value.h"

/// Imports GIMP's gradient files (.ggr) as palettes.
namespace descant {

bool isGimpGradient(std::string_view text);
/// Returns a palette value, and adds what was left out to `notices`. Throws InputError with the line.
Value readGimpGradient(std::string_view text, std::vector<std::string>& notices);

}  // namespace descant
