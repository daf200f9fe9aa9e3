#pragma once

#include "render/vector/canvas.h"

namespace descant::terrain {

/// Of ridges and interpolations.
std::unique_ptr<drawing::VectorSource> makeArtist();

}  // namespace descant::terrain
