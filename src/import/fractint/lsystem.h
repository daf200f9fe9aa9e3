#pragma once

#include "import/common/entry_file.h"
#include "import/source.h"

namespace descant {

/// Whether the block has an L-system's statements.
bool isLSystem(const fractint::Block& block);

/// An entry of a Fractint .l file, in the language of curves. Throws InputError.
Opened openLSystem(const fractint::Block& block);

}  // namespace descant
