#pragma once

#include "families/shared_glsl.h"

namespace descant::terrain {
namespace glsl {

using namespace descant::glsl;
using glm::abs, glm::exp, glm::floor, glm::reflect, glm::smoothstep, glm::sqrt, glm::uvec4;

#include "shaders/terrain/setting.glsl"

}  // namespace glsl

using glsl::Setting;

}  // namespace descant::terrain
