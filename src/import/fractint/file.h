#pragma once

#include "import/common/sibling_files.h"
#include "import/palettes/palette_file.h"
#include "import/source.h"

/// Imports Fractint's files: parameter sets (.par), iterated function systems (.ifs) and L-systems (.l).
namespace descant {

/// True if the text has an entry that is clearly Fractint's. Braces are not enough: source code and JSON have them too.
bool looksLikeFractint(std::string_view text);

/// The palettes of a .par file's entries, even of fractal types that Descant cannot draw.
std::vector<PaletteEntry> parPalettes(std::string_view text, const SiblingFiles& siblings);

/// The entries of a Fractint .par, .ifs or .l file; empty if the text is not such a file.
std::vector<Entry> readFractint(std::string_view text, const SiblingFiles& siblings);

}  // namespace descant
