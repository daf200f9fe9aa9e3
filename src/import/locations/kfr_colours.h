#pragma once

#include "import/common/opened.h"
#include "import/locations/kfr_fields.h"

/// Converts the colour settings of a Kalles Fraktaler file.
namespace descant::kfr {

/// Converts the Colors field, which must be present, to a palette. Throws InputError with the line and the key.
Value paletteOf(const Fields& fields);

/// Sets the scene's colouring, and adds notices for what is left out. It needs Colors, and throws, as `paletteOf` does.
void readColours(const Fields& fields, Opened& opened);

}  // namespace descant::kfr
