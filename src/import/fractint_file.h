#pragma once

#include "import/neighbours.h"
#include "import/source.h"

namespace descant {

/// The entries of a Fractint .par, .ifs or .l file. None if the text is no such file.
std::vector<Entry> readFractint(std::string_view text, const Neighbours& neighbours);

}  // namespace descant
