#pragma once

#include <memory>
#include <optional>

#include "families/solids/uniforms.h"

namespace descant::solids {

/// The shaders that march, compiled as C++ for one shape, with formulas in doubles. The CPU engine, the walls that stop
/// the camera and the orbits all use it. Not for several threads at once.
class RayMarcher {
public:
    /// The setting must outlive it.
    static std::unique_ptr<RayMarcher> of(int shape, const Uniforms& setting);

    RayMarcher() = default;
    RayMarcher(const RayMarcher&) = delete;
    RayMarcher& operator=(const RayMarcher&) = delete;
    virtual ~RayMarcher() = default;

    virtual float distance(const glm::vec3& point, float detail) = 0;
    virtual float depth(const glm::vec3& ray) = 0;
    virtual Hit hit(const glm::vec3& ray, int sampleNumber) = 0;
    /// Of a formula: how many times all the steps of its level stretch space at the eye. It is infinite if the eye's
    /// orbit escapes first.
    virtual float stretchAtEye() = 0;
    /// Of a formula: the next z of the orbit that began at `start`, or nothing if `z` has escaped.
    virtual std::optional<glm::dvec4> next(const glm::dvec4& z, const glm::dvec4& start) = 0;
};

}  // namespace descant::solids
