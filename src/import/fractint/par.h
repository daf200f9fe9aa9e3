#pragma once

#include "import/common/opened.h"
#include "import/common/sibling_files.h"
#include "import/fractint/par_settings.h"

namespace descant {

/// Converts an entry of a Fractint parameter file (.par) to a scene. An iterated function system or L-system that it
/// names is sought in `fileBlocks`, the same file's blocks, then in `siblings`, which may be null. Throws InputError.
Opened openPar(const fractint::ParSettings& settings, const std::vector<fractint::Block>& fileBlocks,
               const SiblingFiles& siblings);

/// Reads only the entry's palette, whatever its fractal type. Throws InputError if it has none.
Value readParPalette(const fractint::ParSettings& settings, const SiblingFiles& siblings);

}  // namespace descant
