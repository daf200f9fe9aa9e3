#pragma once

#include <glm/vec3.hpp>

#include "support/pictures.h"

namespace descant::test {

/// The default solid with these KEY=VALUE assignments.
Scene solidWith(const Words& assignments);

/// Raw depths, top row first.
std::vector<float> depthsOf(const Scene& scene, Size size, Engine engine = Engine::Cpu);

/// The share of pixels that both miss, or whose depths are within a share `tolerance` of each other.
double depthAgreement(const std::vector<float>& a, const std::vector<float>& b, double tolerance);
double shareHit(const std::vector<float>& depths);

/// A self-similar solid, written out here and met by rays triangle by triangle. It shares no code with the engines.
struct ExactSolid {
    explicit ExactSolid(const std::string& shape);

    /// How far along a ray its first triangle of this level is, or infinity.
    [[nodiscard]] double depthAlong(const glm::dvec3& from, const glm::dvec3& ray, int level) const;
    [[nodiscard]] std::vector<float> depthsOf(const Scene& scene, Size size, int level) const;
    /// The scene aimed, from a distance of divisions^-levels, at the point that is in these copies in turn for ever.
    [[nodiscard]] Scene aimed(Scene scene, const std::vector<std::size_t>& copies, int levels) const;

    int divisions = 2;
    std::vector<glm::dvec3> corners;
    std::vector<glm::dvec3> shifts;  ///< A copy is (x + shift) / divisions.
    std::vector<std::array<glm::dvec3, 3>> triangles;
};

inline const Words selfSimilarShapes{"tetrahedron", "pyramid", "sponge", "fence", "flake"};

}  // namespace descant::test
