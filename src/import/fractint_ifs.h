#pragma once

#include "import/source.h"

namespace descant {

/// The entries of a Fractint .ifs file, or none if the text is not one. A fault in an entry shows when it is opened.
std::vector<Entry> readIfs(std::string_view text);

}  // namespace descant
