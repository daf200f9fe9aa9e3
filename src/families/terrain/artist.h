#pragma once

#include "families/drawing/pen.h"

namespace descant::terrain {

/// Of ridges and interpolations.
std::unique_ptr<drawing::Artist> makeArtist();

}  // namespace descant::terrain
