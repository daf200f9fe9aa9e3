#pragma once

#include <functional>
#include <glm/vec3.hpp>
#include <optional>

#include "math/float_exp.h"

namespace descant {

/// A distance field for camera collisions and picking. Positions are relative to the eye, along the scene's axes, and
/// all lengths are in multiples of `unit`.
struct Collider {
    /// A lower bound on the distance to the surface, which is 0 or less inside. Holes smaller than `detail` are closed.
    std::function<double(const glm::dvec3& position, double detail)> distance;
    FloatExp unit;            ///< The collider's unit of length, in scene units.
    double minClearance = 0;  ///< Nearer to the surface than this, the picture would be blurred.
    double maxRange = 0;      ///< Surfaces beyond this distance are unknown.

    /// The distance to the surface, with holes smaller than 1e-4, which are too small to see, treated as closed.
    [[nodiscard]] double clearanceAt(const glm::dvec3& position) const;
    /// Tries to move the eye by `by`, sliding along any surface within `margin` (at least `minClearance`, at most the
    /// present clearance). Returns where it ends up, after at most 200 steps. An eye inside the solid moves freely.
    [[nodiscard]] glm::dvec3 slide(const glm::dvec3& by, double margin) const;
    /// The first surface point within `cone` radians of a unit vector. Nothing if none is found, or the eye is inside.
    [[nodiscard]] std::optional<glm::dvec3> pick(const glm::dvec3& direction, double cone) const;
    /// Finds a surface point near `position`, to within about `detail`.
    [[nodiscard]] glm::dvec3 nearest(glm::dvec3 position, double detail) const;
};

}  // namespace descant
