#pragma once

#include "import/common/entry_file.h"
#include "import/common/opened.h"

namespace descant {

/// Converts an entry of a Fractint .ifs file (IFS: iterated function system) to a scene. Throws InputError.
Opened openIfs(const fractint::Block& block);

/// The earliest .ifs files are only rows of numbers. Returns one block for such a text, and none for any other.
std::vector<fractint::Block> bareIfs(std::string_view text);

/// True if the block's first word is a number, as in an IFS entry.
bool beginsWithNumber(const fractint::Block& block);

}  // namespace descant
