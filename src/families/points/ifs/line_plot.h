#pragma once

#include "families/points/ifs/prepared_ifs.h"

namespace descant::points {

/// A bar or a stretch of line: an image of the square from -1 to 1, filled with points.
struct Stroke {
    AffineMap shape;
    double tint = 0.5;
};

/// A chart of a game on a line. The return map needs none: it is an IFS of the plane.
std::vector<Stroke> strokesOf(const PreparedIfs& line, LinePlot plot, std::uint64_t seed);

}  // namespace descant::points
