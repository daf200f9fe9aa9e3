#pragma once

#include <array>
#include <cmath>
#include <glm/glm.hpp>

#include "scene/scene.h"

/// GLSL's types and functions under their own names, so that shaders also compile as C++ for the CPU engine.
namespace descant::glsl {

using uint = unsigned;
using glm::atan, glm::clamp, glm::dot, glm::fract, glm::length, glm::max, glm::min, glm::mix, glm::normalize, glm::sign;
using glm::floatBitsToUint;
using glm::ivec2, glm::ivec3, glm::uvec2, glm::vec2, glm::vec3, glm::vec4;
using std::abs, std::cos, std::exp, std::exp2, std::floor, std::log, std::log2, std::pow, std::sin, std::sqrt;

#include "shaders/common/palette.glsl"

using Palette = std::array<vec4, paletteLength>;

/// Samples one cycle of the scene's palette as linear RGB, with alpha 1. Density and offset are not applied.
Palette paletteOf(const Scene& scene);

}  // namespace descant::glsl
