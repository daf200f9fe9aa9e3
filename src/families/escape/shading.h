#pragma once

#include <array>
#include <cmath>
#include <glm/glm.hpp>

#include "families/escape/formula.h"

namespace descant::escape {

/// The shaders that measure and colour samples, compiled as C++ so that both engines use the one text.
namespace glsl {

using uint = unsigned;
using glm::atan, glm::clamp, glm::dot, glm::fract, glm::length, glm::max, glm::min, glm::mix, glm::normalize, glm::sign;
using glm::ivec2, glm::ivec3, glm::vec2, glm::vec3, glm::vec4;
using std::abs, std::cos, std::exp, std::exp2, std::floor, std::log, std::log2, std::pow, std::sin, std::sqrt;

#include "shaders/escape/look.glsl"

/// Laid out as the shaders' buffer of the same name.
struct Shading {
    Look look{};
    alignas(16) std::array<vec4, paletteLength> palette{};
};

/// GLSL has no const member functions, so they are members of this view of a constant Shading.
struct Shader {
    explicit Shader(const Shading& shading) : look(shading.look), palette(shading.palette.data()) {}

    const Look& look;
    const vec4* palette;

#include "shaders/escape/sample.glsl"

#include "shaders/escape/colour.glsl"
};

}  // namespace glsl

using glsl::Look, glsl::Sample, glsl::Shader, glsl::Shading;

/// All of a Look that the scene alone decides. Raw output ignores the scene's colouring.
Look lookOf(const Scene& scene, const Formula& formula, bool raw);
void fillPalette(Shading& shading, const Scene& scene);

}  // namespace descant::escape
