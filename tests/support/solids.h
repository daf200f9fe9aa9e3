#pragma once

#include <glm/vec3.hpp>

#include "support/pictures.h"

/// These helpers render the depth buffers of 3D solids, and compare them with exact ray tracing.
namespace descant::test {

/// The default solid with these KEY=VALUE assignments.
Scene solidWith(const Strings& assignments);

/// Renders the scene's raw depths, top row first. A ray that misses has an infinite depth.
std::vector<float> depthsOf(const Scene& scene, Size size, Engine engine = Engine::Cpu);

/// The fraction of pixels in which both rays miss, or whose depths agree within the relative `tolerance`.
double depthAgreement(const std::vector<float>& a, const std::vector<float>& b, double tolerance);
double hitFraction(const std::vector<float>& depths);

/// A reference model of a self-similar solid, ray traced triangle by triangle. It shares no code with the engines.
struct ExactSolid {
    explicit ExactSolid(const std::string& shape);

    /// Returns the distance along a ray to its first triangle at this level of subdivision, or infinity if it misses.
    [[nodiscard]] double depthAlong(const glm::dvec3& from, const glm::dvec3& ray, int level) const;
    [[nodiscard]] std::vector<float> depthsOf(const Scene& scene, Size size, int level) const;
    /// Aims the camera, from a distance of divisions^-levels, at the point reached by entering `copies` cyclically.
    [[nodiscard]] Scene aimed(Scene scene, const std::vector<std::size_t>& copies, int levels) const;

    int divisions = 2;
    std::vector<glm::dvec3> corners;
    std::vector<glm::dvec3> shifts;  ///< A copy is (x + shift) / divisions.
    std::vector<std::array<glm::dvec3, 3>> triangles;
};

inline const Strings selfSimilarShapes{"tetrahedron", "pyramid", "sponge", "fence", "flake"};

}  // namespace descant::test
