#pragma once

#include "import/source.h"

namespace descant {

/// The entries of a Fractint .ifs or .l file. None if the text is neither.
std::vector<Entry> readFractint(std::string_view text);

}  // namespace descant
