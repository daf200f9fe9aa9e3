#pragma once

#include "families/points/ifs/prepared_ifs.h"

namespace descant::points {

/// A bar or line segment of a chart. It is an affine image of the square from -1 to 1, drawn by filling it with points.
struct Stroke {
    AffineMap shape;  ///< Maps the square to scene coordinates. Its weight is the stroke's relative number of points.
    double paletteIndex = 0.5;  ///< From 0 to 1.
};

/// Charts the orbit of a 1D iterated function system. Not for LinePlot::ReturnMap, which is drawn as a 2D system.
std::vector<Stroke> strokesOf(const PreparedIfs& line, LinePlot plot, std::uint64_t seed);

}  // namespace descant::points
