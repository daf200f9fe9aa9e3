#pragma once

#include "families/points/ifs/prepared_ifs.h"
#include "families/points/model/projection.h"

/// Splits the attractor of an iterated function system (IFS) into pieces. `aspect` is the picture's width / height.
namespace descant::points {

/// A linear map from the palette index t that the chaos game gives a point to its index in a piece, which is `base +
/// inherited * t`. Pieces about as large as the picture dominate it, so colours vary alike at any zoom.
struct PaletteMap {
    double base = 0;
    double inherited = 1;

    /// Returns the map for a child piece. Both sizes are in half heights of the picture.
    [[nodiscard]] PaletteMap ofChild(const ChaosGame::ColourBlend& blend, double size, double childSize) const {
        const double remaining = size > 1 ? std::min(inherited, childSize) : inherited * blend.retained;
        return {base + (inherited - remaining) * blend.target, remaining};
    }
};

/// A piece of an IFS attractor: the image of the whole attractor under a composition of the maps.
struct SubAttractor {
    Projection projection;  ///< From normalised coordinates, in which the attractor spans -1 to 1, to the screen.
    double weight = 1;      ///< Relative number of points that the piece receives.
    PaletteMap paletteMap;
};

/// These test whether any, or all, of a piece's bounding box is in the picture. The first may give false positives.
bool mayBeSeen(const Projection& projection, double aspect);
bool isWhollySeen(const Projection& projection, double aspect);

/// Splits pieces that cross the picture's edge and have over 1/1024 of the weight, and drops the parts outside.
void trimToPicture(std::vector<SubAttractor>& pieces, const PreparedIfs& prepared, double aspect);

/// Splits pieces with over 1/32 of the weight, unless tiny, so that one pool of points can serve them all, then scales
/// the weights to add up to 1. Both functions split only if `prepared.contracts`, and stop at 20,000 new pieces.
void balanceWeights(std::vector<SubAttractor>& pieces, const PreparedIfs& prepared, double aspect);

}  // namespace descant::points
