#pragma once

#include "render/colour/glsl_as_cpp.h"

/// The solid shaders' uniform block, constants and Hit type, compiled as C++.
namespace descant::solids {
namespace glsl {

using namespace descant::glsl;
using glm::abs, glm::ceil, glm::exp, glm::floor, glm::reflect, glm::smoothstep, glm::sqrt;

#include "shaders/solids/types.glsl"

}  // namespace glsl

using glsl::Hit, glsl::Uniforms;

}  // namespace descant::solids
