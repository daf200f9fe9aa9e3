#pragma once

#include "render/vector/canvas.h"

namespace descant::curves {

/// Creates the vector source that draws L-system scenes on a canvas.
std::unique_ptr<drawing::VectorSource> makeVectorSource();

}  // namespace descant::curves
