#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "render/renderer.h"

namespace descant {

/// Divides a band, the rectangle of the picture that a request asks for, into square tiles of this many pixels a side.
inline constexpr int tileSide = 32;
inline constexpr std::size_t tileArea = std::size_t{tileSide} * tileSide;

/// The tiles' top left pixels within the band, nearest `request.focus` first. The last row and column may overhang.
std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request);

}  // namespace descant
