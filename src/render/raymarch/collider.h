#pragma once

#include <functional>
#include <glm/vec3.hpp>
#include <optional>

#include "math/float_exp.h"

namespace descant {

/// What a camera can run into. Places are measured from the eye, along the scene's axes, in `unit`s.
struct Collider {
    /// At most the distance from a place to a wall, and not above 0 inside one. Holes smaller than `detail` are closed.
    std::function<double(const glm::dvec3& place, double detail)> distance;
    FloatExp unit;
    double closest = 0;   ///< Any nearer to a wall, its picture would be blurred.
    double furthest = 0;  ///< Walls beyond this are unknown.

    /// The distance to them, with holes closed that are too small to see.
    [[nodiscard]] double clearanceAt(const glm::dvec3& place) const;
    /// Where the eye ends if it sets out to move `by` that much. It slides along whatever comes within `margin`. From
    /// inside a wall it moves freely.
    [[nodiscard]] glm::dvec3 slide(const glm::dvec3& by, double margin) const;
    /// The first point of a wall that is within an angle of `cone` of a direction.
    [[nodiscard]] std::optional<glm::dvec3> pick(const glm::dvec3& direction, double cone) const;
    /// A point of a wall near this place, to within about `detail`.
    [[nodiscard]] glm::dvec3 nearest(glm::dvec3 place, double detail) const;
};

}  // namespace descant
