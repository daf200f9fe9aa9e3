#pragma once

#include <stop_token>

#include "families/points/game.h"
#include "families/points/lens.h"

namespace descant::points {

/// A copy of the whole attractor, made by a run of maps.
struct Piece {
    Projection projection;  ///< From the game's own coordinates.
    double weight = 1;
    /// A point of it has the tint `tint + inherited * t`, where t is what the game gave it.
    double tint = 0;
    double inherited = 1;
};

struct Descent {
    /// Their weights add up to 1, and most of that falls in the picture. There are none if it is empty.
    std::vector<Piece> pieces;
    bool isSampled = false;  ///< They overlap so much that only some of them, drawn by weight, are listed.
    bool gaveUp = false;     ///< The maps shrink too slowly for this depth.
};

/// Whether any of the game's box may be seen in a picture of this aspect. `slack` allows for rounding.
bool mayBeSeen(const Projection& projection, double aspect, double slack = 0);

/// Finds the pieces that the scene's view or camera sees. `effort` scales the length of a sampled list.
Descent descend(const Game& game, const Scene& scene, double aspect, double effort, const std::stop_token& stop);

}  // namespace descant::points
