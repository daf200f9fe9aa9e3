#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports rust-fractal's TOML files, which hold a location, a palette, or both. Its errors give the line and the key.
Importer rustFractalImporter();

}  // namespace descant
