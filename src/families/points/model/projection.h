#pragma once

#include <glm/mat4x3.hpp>

#include "scene/types/exact.h"
#include "scene/view/view.h"

namespace descant::points {

/// Takes (x, y, z, 1) to (X, Y, W). The point is seen at the spot (X, Y) / W, if W is positive.
using Projection = glm::dmat4x3;

/// A scene's view or camera in doubles.
struct Projector {
    static Projector of(const Scene& scene);

    glm::dvec3 origin{0};  ///< Taken from a point before `projection`, to keep its digits.
    Projection projection{0};
    /// The scene's length of half the picture's height, at the origin.
    double radius = 1;

    /// For points that `map` takes into the scene.
    [[nodiscard]] Projection after(const AffineMap& map) const;
};

/// Projects what `map` gives.
inline Projection composed(const Projection& projection, const AffineMap& map) {
    const glm::dmat3 linear = glm::dmat3(projection) * map.linear;
    return {linear[0], linear[1], linear[2], projection * glm::dvec4(map.shift, 1)};
}

/// The cells that points are counted in: those of a band of the picture, or of a survey.
struct Grid {
    Size whole;  ///< In cells.
    int firstRow = 0;
    int rows = 0;

    [[nodiscard]] std::size_t cells() const { return Size{whole.width, rows}.area(); }
    /// The same, giving cells of the whole picture in place of spots.
    [[nodiscard]] Projection inCells(const Projection& toSpots) const;

    friend bool operator==(const Grid&, const Grid&) = default;
};

}  // namespace descant::points
