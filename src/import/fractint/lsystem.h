#pragma once

#include "import/common/entry_file.h"
#include "import/common/opened.h"

/// Imports Fractint's L-systems (.l files), which are rewriting rules that draw a curve.
namespace descant {

/// True if the block has an Axiom or an Angle statement.
bool isLSystem(const fractint::Block& block);

/// Translates an entry to a scene of the curves family. Throws InputError.
Opened openLSystem(const fractint::Block& block);

}  // namespace descant
