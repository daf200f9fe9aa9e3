#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports the TOML location files of Fraktaler 3. Its errors give the line and the key.
Importer fraktalerImporter();

}  // namespace descant
