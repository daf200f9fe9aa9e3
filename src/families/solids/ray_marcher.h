#pragma once

#include <memory>
#include <optional>

#include "families/solids/uniforms.h"

namespace descant::solids {

/// The sphere tracing shaders compiled as C++ for one shape, with formulas in doubles, for rendering, collisions and
/// orbits. Lengths are in units of LocalGeometry::unit, and points are relative to the eye. It is not thread-safe.
class RayMarcher : public Polymorphic {
public:
    /// `shape` is one of the glsl::shape constants. `uniforms` must outlive the ray marcher.
    static std::unique_ptr<RayMarcher> of(int shape, const Uniforms& uniforms);

    /// Estimates the distance from `point` to the solid, ignoring features smaller than `detail`.
    virtual float distance(const glm::vec3& point, float detail) = 0;
    /// Returns the distance from the eye to the surface along a unit ray, or a negative number for a miss.
    virtual float depth(const glm::vec3& ray) = 0;
    virtual Hit hit(const glm::vec3& ray, int sampleNumber) = 0;  ///< Like `depth`, with the normal and the light.
    /// For a formula, returns the orbit's derivative at the eye after all the iterations of the level. It is infinite
    /// if the eye's orbit escapes first.
    virtual float derivativeAtEye() = 0;
    /// For a formula, returns the next z of the orbit from `start`, in scene coordinates, or nothing if `z` escaped.
    virtual std::optional<glm::dvec4> next(const glm::dvec4& z, const glm::dvec4& start) = 0;
};

}  // namespace descant::solids
