#pragma once

#include "import/locations/kfr_fields.h"
#include "import/source.h"

namespace descant::kfr {

/// Of fields that have Colors. Throws InputError with the line and the key.
Value paletteOf(const Fields& fields);

/// Adds what it leaves out to the notices. Throws InputError with the line and the key.
void readColours(const Fields& fields, Opened& opened);

}  // namespace descant::kfr
