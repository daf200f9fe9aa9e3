#pragma once

#include "render/vector/canvas.h"

namespace descant::growth {

std::unique_ptr<drawing::VectorSource> makeArtist();

}  // namespace descant::growth
