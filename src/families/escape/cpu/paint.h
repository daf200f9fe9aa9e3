#pragma once

#include <span>

#include "families/escape/shading.h"

namespace descant::escape {

/// The shaders' `colourOf` for many samples. The two commonest methods run as vector code, which a test holds to the
/// shaders' results.
void paint(const Shading& shading, std::span<const Sample> samples, glm::vec3* colours);

}  // namespace descant::escape
