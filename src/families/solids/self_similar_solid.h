#pragma once

#include <glm/vec3.hpp>
#include <vector>

namespace descant::solids {

/// A self-similar solid: a convex hull that is repeatedly replaced by smaller, unrotated copies of itself. A point x of
/// the hull maps to (x + origin) / divisions in a copy. All coordinates are multiples of 1/4, so sums are exact.
struct SelfSimilarSolid {
    struct Face {
        std::vector<glm::dvec3> corners;  ///< Anticlockwise from outside.
        glm::dvec3 normal{};
        double planeDistance = 0;  ///< Distance of the face's plane from the origin.
    };

    /// Returns the solid for a glsl::shape constant, or null for a shape that iterates a formula.
    static const SelfSimilarSolid* of(int shape);

    int divisions = 2;                ///< How many times smaller each copy is.
    std::vector<glm::dvec3> origins;  ///< One per copy.
    std::vector<glm::dvec3> corners;  ///< The hull's corners, from -1 to 1 on each axis.
    std::vector<Face> faces;

    /// Returns the largest signed distance from the planes of the hull's faces, which is negative inside.
    [[nodiscard]] double hullDistance(const glm::dvec3& point) const;
    [[nodiscard]] double radius() const;  ///< The distance from (0, 0, 0) to the furthest corner.
    /// Returns the hull's extent along a unit direction (its support function).
    [[nodiscard]] double extentAlong(const glm::dvec3& direction) const;
    [[nodiscard]] glm::dvec3 inCopy(std::size_t copy, const glm::dvec3& point) const {
        return (point + origins[copy]) / static_cast<double>(divisions);
    }
};

}  // namespace descant::solids
