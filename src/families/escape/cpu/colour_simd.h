#pragma once

#include <span>

#include "families/escape/plan/colouring.h"

namespace descant::escape {

/// Writes each sample's linear RGB to `colours`, which needs room for them all, as the shaders' `colourOf` does. The
/// smooth and relief methods have a SIMD fast path, which a test compares with the shaders' results.
void colourSamples(const Colouring& colouring, std::span<const Sample> samples, glm::vec3* colours);

}  // namespace descant::escape
