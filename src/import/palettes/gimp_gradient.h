#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports GIMP's gradient files (.ggr) as palettes. Its errors give the line.
Importer gimpGradientImporter();

}  // namespace descant
