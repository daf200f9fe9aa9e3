#pragma once

#include <span>

#include "render/renderer.h"

namespace descant {

/// Adds samples' light, held to 0 to 1, to their pixels' sums, or begins the sums with it.
void addUp(std::span<const glm::vec3> light, glm::vec3* sums, bool isFirst);

/// The shaders' `dithered` in vector code, for a run of pixels that begins at `first` in its picture. Their light is
/// `sums` divided by `samples`.
void toDisplay(std::span<const glm::vec3> sums, int samples, glm::ivec2 first, std::uint32_t seed, Pixel* pixels);

}  // namespace descant
