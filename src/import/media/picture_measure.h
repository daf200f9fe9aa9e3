#pragma once

#include "families/common/family.h"
#include "import/media/picture_file.h"

namespace descant {

/// Measures the box-counting dimension of whatever stands out from a picture's background, which may be dark, light or
/// transparent. Throws InputError if nothing stands out, or if it is under 16 pixels across.
Measurement boxDimensionOf(const PictureRows& picture);

}  // namespace descant
