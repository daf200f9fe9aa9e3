#pragma once

#include "import/common/entry_file.h"
#include "import/source.h"

namespace descant {

/// An entry of a Fractint .ifs file. Throws InputError.
Opened openIfs(const fractint::Block& block);

/// The earliest files are only rows of numbers. Their one block, if the text is such a file.
std::vector<fractint::Block> bareIfs(std::string_view text);

bool beginsWithNumber(const fractint::Block& block);

}  // namespace descant
