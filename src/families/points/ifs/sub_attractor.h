#pragma once

#include "families/points/ifs/prepared_ifs.h"
#include "families/points/model/projection.h"

namespace descant::points {

/// A point of a piece has the tint `base + inherited * t`, where t is what the game gave it. Tints are those of the
/// pieces about as large as the picture, so they are alike at any depth.
struct Tint {
    double base = 0;
    double inherited = 1;

    /// Sizes are in half heights of the picture.
    [[nodiscard]] Tint ofChild(const ChaosGame::Shade& shade, double size, double childSize) const {
        const double left = size > 1 ? std::min(inherited, childSize) : inherited * shade.kept;
        return {base + (inherited - left) * shade.towards, left};
    }
};

/// A copy of the whole attractor, made by a run of maps.
struct SubAttractor {
    Projection projection;  ///< From the game's own coordinates.
    double weight = 1;
    Tint tint;
};

/// Whether any, or all, of the game's box is in a picture of this aspect. The first may err towards yes.
bool mayBeSeen(const Projection& projection, double aspect);
bool isWhollySeen(const Projection& projection, double aspect);

/// Splits the heaviest pieces that the picture's edge cuts, while the list stays short, and drops what is not seen.
void trimToPicture(std::vector<SubAttractor>& pieces, const PreparedIfs& game, double aspect);

/// Splits pieces until none has more than a 32nd of the weight, so that one pool of points can serve them all. Their
/// weights then add up to 1.
void shareOut(std::vector<SubAttractor>& pieces, const PreparedIfs& game, double aspect);

}  // namespace descant::points
