#pragma once

#include "import/common/sibling_files.h"
#include "import/fractint/par_settings.h"
#include "import/source.h"

namespace descant {

/// An entry of a Fractint .par file. `own` is that file's blocks, among which it may find its IFS or its L-system.
/// Throws InputError.
Opened openPar(const fractint::ParSettings& settings, const std::vector<fractint::Block>& own,
               const SiblingFiles& neighbours);

/// The entry's colours, whatever its type. Throws InputError if it has none.
Value readParPalette(const fractint::ParSettings& settings, const SiblingFiles& neighbours);

}  // namespace descant
