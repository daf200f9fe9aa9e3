#pragma once

#include "families/points/ifs/ifs.h"
#include "families/points/model/parameters.h"
#include "math/box.h"

namespace descant::points {

/// An iterated function system with the bounds and colours needed to draw it. Its chaos game runs in normalised
/// coordinates, in which the attractor lies between -1 and 1 on each axis.
struct PreparedIfs {
    PreparedIfs(Ifs source, ColourMode colourMode);

    [[nodiscard]] ChaosGame startGame(Random random) const { return {normalised, colourBlends, random, warmUp}; }

    Ifs ifs;
    Ifs normalised;                                    ///< The same maps in normalised coordinates.
    AffineMap toScene;                                 ///< Maps normalised coordinates to scene coordinates.
    std::vector<ChaosGame::ColourBlend> colourBlends;  ///< One per map.
    double log2Stretch;      ///< The largest Lyapunov exponent in bits per step, from meanLog2Stretch.
    int warmUp;              ///< Steps needed to reach the attractor.
    bool contracts = false;  ///< True if contraction is proven. Only then can the attractor be subdivided.
    /// True if all of the attractor lies between -1 and 1. Otherwise distant, rarely visited tails may lie outside.
    bool fitsUnitBox = false;
    bool diverges = false;           ///< If true, `sample` is empty, and the boxes, `toScene` and colours are not set.
    std::vector<glm::dvec3> sample;  ///< Points of the attractor, in scene coordinates.
    Box bounds;                      ///< Box around the whole attractor, including rarely visited parts.
    Box frame;                       ///< Box to frame: `bounds`, or a smaller one if much of that is rarely visited.
};

/// Returns the bounding box of the points, ignoring the fraction `outliers` (below 0.5) at each end of each axis.
Box boxAround(std::span<const glm::dvec3> points, double outliers = 0);

}  // namespace descant::points
