#pragma once

#include "families/family.h"
#include "families/points/ifs/ifs.h"
#include "families/points/model/parameters.h"

namespace descant::points {

/// An IFS made ready for drawing. It is played in coordinates of its own, in which the attractor lies between -1 and 1.
struct PreparedIfs {
    PreparedIfs(Ifs given, Tinting tinting);

    [[nodiscard]] ChaosGame play(Random random) const { return {own, shades, random, warmUp}; }

    Ifs ifs;
    Ifs own;            ///< The same maps in its own coordinates.
    AffineMap toScene;  ///< From those.
    std::vector<ChaosGame::Shade> shades;
    double stretch;  ///< See meanStretch.
    int warmUp;
    bool contracts = false;  ///< Only then can it be split into pieces.
    /// Whether all of the attractor lies between -1 and 1. Far tails that are hardly ever hit may be left outside.
    bool isBoxed = false;
    bool runsAway = false;
    std::vector<glm::dvec3> sample;  ///< Points of the attractor, in the scene's coordinates.
    Box bounds;                      ///< Of all of it, even what is seldom hit.
    Box frame;                       ///< The same, unless most of that is never seen.
};

/// Without the furthest share `outliers` of the points on each side.
Box boxAround(std::span<const glm::dvec3> points, double outliers = 0);

}  // namespace descant::points
