#pragma once

#include <stop_token>

#include "math/size.h"
#include "scene/scene.h"

namespace descant {

/// A height map on a regular grid, for export.
struct Heights {
    Size size;                  ///< The size asked for, except that a profile has only one row.
    std::vector<float> values;  ///< Row by row, with `size.width` values in each.
    double spacing = 0;         ///< The distance between neighbouring samples, in the same unit as the heights.
};

/// The capability of exporting heights as raw output, in place of Renderer::raw.
struct HeightSource {
    Heights (&heights)(const Scene&, Size, const std::stop_token&);  ///< If it is stopped, discard the result.
    bool (&isMap)(const Scene&);  ///< True if the heights cover an area, so that they also make a greyscale height map.
};

}  // namespace descant
