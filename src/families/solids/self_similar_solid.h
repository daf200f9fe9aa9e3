#pragma once

#include <glm/vec3.hpp>
#include <vector>

namespace descant::solids {

/// A self-similar solid: a convex hull, replaced by smaller copies of itself that are not turned. A point x of the
/// hull is (x + origin) / divisions in a copy. All its numbers are quarters, so sums of them are exact.
struct SelfSimilarSolid {
    struct Face {
        std::vector<glm::dvec3> corners;  ///< Anticlockwise from outside.
        glm::dvec3 normal{};
        double height = 0;  ///< Of its plane above the origin.
    };

    /// Null for a shape that iterates a formula.
    static const SelfSimilarSolid* of(int shape);

    int divisions = 2;
    std::vector<glm::dvec3> origins;
    std::vector<glm::dvec3> corners;
    std::vector<Face> faces;

    /// From the plane of the hull's nearest face. Negative inside.
    [[nodiscard]] double hullDistance(const glm::dvec3& point) const;
    [[nodiscard]] double radius() const;
    /// How far the hull reaches in a direction.
    [[nodiscard]] double reach(const glm::dvec3& direction) const;
    [[nodiscard]] glm::dvec3 inCopy(std::size_t copy, const glm::dvec3& point) const {
        return (point + origins[copy]) / static_cast<double>(divisions);
    }
};

}  // namespace descant::solids
