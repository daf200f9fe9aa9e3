#pragma once

#include "families/family.h"
#include "import/media/picture_file.h"

namespace descant {

/// The box dimension of whatever stands out from a picture's background, be that dark, light or clear. Throws
/// InputError if nothing does, or if that is too small.
Measurement boxDimensionOf(const PictureRows& picture);

}  // namespace descant
