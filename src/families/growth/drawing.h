#pragma once

#include "render/vector/canvas.h"

namespace descant::growth {

/// Creates the vector source that simulates growth scenes and draws their cells on a canvas.
std::unique_ptr<drawing::VectorSource> makeVectorSource();

}  // namespace descant::growth
