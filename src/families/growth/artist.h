#pragma once

#include "families/drawing/pen.h"

namespace descant::growth {

std::unique_ptr<drawing::Artist> makeArtist();

}  // namespace descant::growth
