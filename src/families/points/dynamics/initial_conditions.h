#pragma once

#include <cstdint>
#include <glm/vec3.hpp>

#include "scene/scene.h"

namespace descant::points {

/// The starting points and the lengths of the orbits of a scene that is not affine.
struct InitialConditions {
    /// A bifurcation diagram's r, held in z, spans a picture whose width / height is `aspect`. Other kinds ignore it.
    static InitialConditions of(const Scene& scene, double aspect);

    [[nodiscard]] glm::dvec3 startOf(std::uint64_t orbit) const;  ///< Orbits are numbered from 0, without limit.
    /// Returns the orbit's own palette index, from 0 to 1, for colouring by orbit.
    [[nodiscard]] double paletteIndexOf(std::uint64_t orbit) const;

    glm::dvec3 centre{0};              ///< The centre of the box of starting points, in scene coordinates.
    glm::dvec3 spread{0};              ///< Half the size of the box of starting points.
    std::uint64_t distinctOrbits = 0;  ///< Starting points repeat after this many orbits, or never if 0.
    double jitter = 0;                 ///< Random offset between repeats, as a fraction of `spread`.
    std::uint64_t seed = 0;
    long long warmUp = 0;  ///< Steps taken before plotting begins.
    long long steps = 1;   ///< Steps plotted.
};

}  // namespace descant::points
