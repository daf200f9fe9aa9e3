#pragma once

#include <stop_token>

#include "families/points/ifs/sub_attractor.h"

namespace descant::points {

/// The pieces of an IFS attractor that lie in the view. Plotting only these is what allows unlimited zoom.
struct Subdivision {
    /// The weights add up to 1, and most of that weight falls inside the picture. Empty if the view is empty.
    std::vector<SubAttractor> pieces;
    bool isSampled = false;  ///< True if so many pieces overlap that only a weighted random sample is listed.
    bool gaveUp = false;     ///< True if the maps contract too slowly to reach this zoom.
};

/// Finds the pieces that the scene's view or camera sees. For a draft, a sampled list is shorter.
Subdivision subdivide(const PreparedIfs& prepared, const Scene& scene, double aspect, bool isDraft,
                      const std::stop_token& stop);

}  // namespace descant::points
