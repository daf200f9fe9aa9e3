#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <vector>

#include "families/escape/shading.h"
#include "families/renderer.h"

namespace descant::escape {

inline constexpr int tileSide = 32;

/// The top left corners of the tiles of the request's band, within the band, from the focus outwards.
std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request);

/// A field's counts as int64, with -1 for no escape.
RawValues rawCounts(std::span<const Sample> field);

}  // namespace descant::escape
