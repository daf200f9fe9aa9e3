#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports GIMP's palette files (.gpl), which Inkscape, Krita and Aseprite also write. Its errors give the line.
Importer gimpPaletteImporter();

}  // namespace descant
