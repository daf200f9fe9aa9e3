#pragma once

#include <stop_token>

#include "families/points/ifs/sub_attractor.h"

namespace descant::points {

struct Subdivision {
    /// Their weights add up to 1, and most of that falls in the picture. There are none if it is empty.
    std::vector<SubAttractor> pieces;
    bool isSampled = false;  ///< They overlap so much that only some of them, drawn by weight, are listed.
    bool gaveUp = false;     ///< The maps shrink too slowly for this depth.
};

/// Finds the pieces that the scene's view or camera sees. A draft has a shorter list, if that is sampled.
Subdivision descend(const PreparedIfs& game, const Scene& scene, double aspect, bool isDraft,
                    const std::stop_token& stop);

}  // namespace descant::points
