#pragma once

#include <cstdint>
#include <glm/vec3.hpp>

#include "scene/scene.h"

namespace descant::points {

/// Where the orbits of a scene that is not affine begin, and how long they last.
struct InitialConditions {
    /// A bifurcation diagram's orbits cover a picture of this aspect.
    static InitialConditions of(const Scene& scene, double aspect);

    [[nodiscard]] glm::dvec3 startOf(std::uint64_t orbit) const;
    /// From 0 to 1, for colouring by orbit.
    [[nodiscard]] double tintOf(std::uint64_t orbit) const;

    glm::dvec3 centre{0};
    glm::dvec3 spread{0};
    std::uint64_t different = 0;  ///< Orbits repeat after this many; 0 for never.
    double blur = 0;              ///< The share of the spread by which repeats differ.
    std::uint64_t seed = 0;
    long long settle = 0;
    long long steps = 1;
};

}  // namespace descant::points
