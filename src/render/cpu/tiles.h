#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "render/renderer.h"

namespace descant {

inline constexpr int tileSide = 32;
inline constexpr std::size_t tileArea = std::size_t{tileSide} * tileSide;

/// Splits the request's band into square tiles. Returns their top left pixels within the band, nearest the focus first.
std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request);

}  // namespace descant
