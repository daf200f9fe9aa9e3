#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "render/renderer.h"

namespace descant {

inline constexpr int tileSide = 32;
inline constexpr std::size_t tileArea = std::size_t{tileSide} * tileSide;

/// The top left corners of the tiles of the request's band, within the band, from the focus outwards.
std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request);

}  // namespace descant
