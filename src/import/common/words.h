#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace descant {

/// Parted by blanks, tabs and no-break spaces.
std::vector<std::string> wordsOf(std::string_view line);

}  // namespace descant
