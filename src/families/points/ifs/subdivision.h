#pragma once

#include <stop_token>

#include "families/points/ifs/sub_attractor.h"

namespace descant::points {

/// The pieces of an attractor (its images under composed maps) that lie in view. Plotting only these allows any zoom.
struct Subdivision {
    /// The weights add up to 1, and most of that weight falls inside the picture. Empty if the view is empty.
    std::vector<SubAttractor> pieces;
    bool isSampled = false;  ///< True if so many pieces overlap that only a weighted random sample is listed.
    bool gaveUp = false;     ///< True if the maps contract too slowly to reach this zoom. There are then no pieces.
};

/// Finds the pieces seen in a picture whose width / height is `aspect`. Only a contracting 2D system zooms without
/// limit. For a draft, a sampled list is shorter. If stopped, the result is incomplete.
Subdivision subdivide(const PreparedIfs& prepared, const Scene& scene, double aspect, bool isDraft,
                      const std::stop_token& stop);

}  // namespace descant::points
