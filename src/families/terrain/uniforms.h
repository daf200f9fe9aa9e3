#pragma once

#include "render/colour/glsl_as_cpp.h"

/// The terrain shaders' uniform block and constants, compiled as C++.
namespace descant::terrain {
namespace glsl {

using namespace descant::glsl;
using glm::abs, glm::exp, glm::floor, glm::reflect, glm::smoothstep, glm::sqrt, glm::uvec4;

#include "shaders/terrain/types.glsl"

}  // namespace glsl

using glsl::Uniforms;

}  // namespace descant::terrain
