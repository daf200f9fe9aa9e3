#pragma once

#include <glm/mat4x3.hpp>

#include "scene/types/exact.h"
#include "scene/view/view.h"

namespace descant::points {

/// Projects points to the picture: (x, y, z, 1) becomes (X, Y, W), and if W is positive the ScreenPoint is (X, Y) / W.
using Projection = glm::dmat4x3;

/// A scene's 2D view or 3D camera, reduced to a projection in doubles.
struct Projector {
    static Projector of(const Scene& scene);

    glm::dvec3 origin{0};  ///< Subtracted from a point before `projection`, to preserve precision.
    Projection projection{0};
    double radius = 1;  ///< Half the picture's height at `origin`, in scene units.

    /// Returns the projection that first applies `map`, which gives scene coordinates. It includes the subtraction.
    [[nodiscard]] Projection after(const AffineMap& map) const;
};

/// Returns the projection that applies `map` and then `projection`.
inline Projection composed(const Projection& projection, const AffineMap& map) {
    const glm::dmat3 linear = glm::dmat3(projection) * map.linear;
    return {linear[0], linear[1], linear[2], projection * glm::dvec4(map.translation, 1)};
}

/// The grid of histogram cells in which points are counted. It covers a band of rows of a picture.
struct Grid {
    Size fullSize;     ///< Size of the whole picture, in cells.
    int firstRow = 0;  ///< The band's first row of cells, counted from 0 at the top.
    int rows = 0;

    [[nodiscard]] std::size_t cells() const { return Size{fullSize.width, rows}.area(); }
    /// Converts a projection that gives ScreenPoints to one that gives cells from the whole picture's top left corner.
    [[nodiscard]] Projection inCells(const Projection& toScreen) const;

    friend bool operator==(const Grid&, const Grid&) = default;
};

}  // namespace descant::points
