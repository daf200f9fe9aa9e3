#pragma once

#include <span>

#include "render/renderer.h"

/// SIMD routines for the last steps of CPU rendering: summing samples, and encoding them as 8-bit sRGB.
namespace descant {

/// Clamps linear RGB samples (one or more) to 0..`ceiling` and adds each to its sum, or replaces the sum if `isFirst`.
void accumulateSamples(std::span<const glm::vec3> rgb, float ceiling, glm::vec3* sums, bool isFirst);

/// Encodes `sums / samples` (linear RGB) as dithered sRGB in as many `pixels`. They are a horizontal run that starts at
/// the pixel `first` of the whole picture. This is the SIMD version of `dithered` in shaders/common/colour.glsl.
void ditherToSrgb(std::span<const glm::vec3> sums, int samples, glm::ivec2 first, std::uint32_t seed, Pixel* pixels);

}  // namespace descant
