#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// Splits a line into words at spaces, tabs and no-break spaces.
std::vector<std::string> wordsOf(std::string_view line);

}  // namespace descant
