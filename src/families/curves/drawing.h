#pragma once

#include "render/vector/canvas.h"

namespace descant::curves {

std::unique_ptr<drawing::VectorSource> makeArtist();

}  // namespace descant::curves
