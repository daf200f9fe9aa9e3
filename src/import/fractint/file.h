#pragma once

#include "import/common/sibling_files.h"
#include "import/palettes/palette_file.h"
#include "import/source.h"

namespace descant {

/// Whether an entry is clearly Fractint's. Formulas, programs and JSON have braces too.
bool looksLikeFractint(std::string_view text);

/// The palettes of a .par file's entries, whatever their types.
std::vector<PaletteEntry> parPalettes(std::string_view text, const SiblingFiles& neighbours);

/// The entries of a Fractint .par, .ifs or .l file. None if the text is no such file.
std::vector<Entry> readFractint(std::string_view text, const SiblingFiles& neighbours);

}  // namespace descant
