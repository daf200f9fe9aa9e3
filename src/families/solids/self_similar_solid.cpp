#include "families/solids/self_similar_solid.h"

#include <algorithm>
#include <array>

#include "families/solids/uniforms.h"

namespace descant::solids {
namespace {

using Corners = std::vector<glm::dvec3>;

SelfSimilarSolid hullOf(const Corners& corners, const std::vector<std::vector<std::size_t>>& faces) {
    SelfSimilarSolid solid{.origins = corners, .corners = corners};
    for (const std::vector<std::size_t>& indices : faces) {
        Corners ring;
        ring.reserve(indices.size());
        for (const std::size_t index : indices) ring.push_back(corners[index]);
        const glm::dvec3 normal = glm::normalize(glm::cross(ring[1] - ring[0], ring[2] - ring[0]));
        solid.faces.push_back({ring, normal, glm::dot(normal, ring[0])});
    }
    return solid;
}

/// Returns the solid that keeps only the cells along a cube's edges. With 3 divisions it is the Menger sponge.
SelfSimilarSolid cubeFrame(int divisions) {
    SelfSimilarSolid solid =
        hullOf({{-1, -1, -1}, {1, -1, -1}, {-1, 1, -1}, {1, 1, -1}, {-1, -1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, 1}},
               {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}});
    solid.divisions = divisions;
    solid.origins.clear();
    const int last = divisions - 1;
    for (int cell = 0; cell < divisions * divisions * divisions; ++cell) {
        const glm::ivec3 origin =
            2 * (glm::ivec3(cell, cell / divisions, cell / divisions / divisions) % divisions) - last;
        const glm::ivec3 outer = glm::abs(origin) / last;
        if (outer.x + outer.y + outer.z >= 2) solid.origins.emplace_back(origin);
    }
    return solid;
}

}  // namespace

const SelfSimilarSolid* SelfSimilarSolid::of(int shape) {
    const double low = glsl::pyramidBottom;
    static const std::array all{
        hullOf({{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}, {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}}),
        hullOf({{-1, low, -1}, {1, low, -1}, {1, low, 1}, {-1, low, 1}, {0, glsl::pyramidTop, 0}},
               {{0, 1, 2, 3}, {1, 0, 4}, {2, 1, 4}, {3, 2, 4}, {0, 3, 4}}),
        cubeFrame(3),
        cubeFrame(5),
        hullOf({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
               {{0, 1, 2}, {1, 3, 2}, {3, 4, 2}, {4, 0, 2}, {1, 0, 5}, {3, 1, 5}, {4, 3, 5}, {0, 4, 5}}),
    };
    return shape < std::ssize(all) ? &all.at(static_cast<std::size_t>(shape)) : nullptr;
}

double SelfSimilarSolid::hullDistance(const glm::dvec3& point) const {
    double distance = -HUGE_VAL;
    for (const Face& face : faces) distance = std::max(distance, glm::dot(face.normal, point) - face.planeDistance);
    return distance;
}

double SelfSimilarSolid::radius() const {
    double furthest = 0;
    for (const glm::dvec3& corner : corners) furthest = std::max(furthest, glm::length(corner));
    return furthest;
}

double SelfSimilarSolid::extentAlong(const glm::dvec3& direction) const {
    double furthest = -HUGE_VAL;
    for (const glm::dvec3& corner : corners) furthest = std::max(furthest, glm::dot(corner, direction));
    return furthest;
}

}  // namespace descant::solids
