#pragma once

#include "scene/value.h"

namespace descant {

bool isGimpGradient(std::string_view text);
/// Throws InputError with the line.
Value readGimpGradient(std::string_view text, std::vector<std::string>& notices);

}  // namespace descant
