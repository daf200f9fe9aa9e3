#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports Fractint's files: parameter sets (.par), iterated function systems (.ifs) and L-systems (.l).
Importer fractintImporter();

/// True if the text has an entry that is clearly Fractint's. Braces are not enough: source code and JSON have them too.
bool looksLikeFractint(std::string_view text);

}  // namespace descant
