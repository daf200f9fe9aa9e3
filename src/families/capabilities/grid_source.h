#pragma once

#include <stop_token>

#include "render/renderer.h"

namespace descant {

/// A grid of cell values, with row 0 on top.
struct Cells {
    Size size;
    RawValues values;  ///< Row by row, with `size.width` values in each.
};

/// The capability of exporting the cells of a simulation as raw output, in place of Renderer::raw.
struct GridSource {
    Cells (&cells)(const Scene&, const std::stop_token&);  ///< If it is stopped, the result must be discarded.
};

}  // namespace descant
