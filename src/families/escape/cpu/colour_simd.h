#pragma once

#include <span>

#include "families/escape/plan/colouring.h"

namespace descant::escape {

/// The shaders' `colourOf` for many samples. The two commonest methods run as vector code, which a test holds to the
/// shaders' results.
void paint(const Colouring& shading, std::span<const Sample> samples, glm::vec3* colours);

}  // namespace descant::escape
