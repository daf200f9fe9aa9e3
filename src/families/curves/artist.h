#pragma once

#include "families/drawing/pen.h"

namespace descant::curves {

std::unique_ptr<drawing::Artist> makeArtist();

}  // namespace descant::curves
