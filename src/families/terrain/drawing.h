#pragma once

#include "render/vector/canvas.h"

namespace descant::terrain {

/// Returns the source that draws ridges and fractal interpolations as vector graphics.
std::unique_ptr<drawing::VectorSource> makeVectorSource();

}  // namespace descant::terrain
