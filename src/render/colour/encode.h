#pragma once

#include <span>

#include "render/renderer.h"

/// SIMD routines for the last steps of CPU rendering: summing samples, and encoding them as 8-bit sRGB.
namespace descant {

/// Clamps linear RGB samples to 0..`ceiling` and adds them to `sums`. If `isFirst`, they replace the sums.
void accumulateSamples(std::span<const glm::vec3> rgb, float ceiling, glm::vec3* sums, bool isFirst);

/// Encodes `sums / samples` (linear RGB) as dithered sRGB, for a horizontal run of pixels that starts at `first` in the
/// whole picture. This is the SIMD version of `dithered` in shaders/common/colour.glsl.
void ditherToSrgb(std::span<const glm::vec3> sums, int samples, glm::ivec2 first, std::uint32_t seed, Pixel* pixels);

}  // namespace descant
