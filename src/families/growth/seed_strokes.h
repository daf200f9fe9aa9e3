#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "scene/parameter.h"

/// Keys that hold what the mouse has drawn on a grid: a list of strokes, each of them [x, y, x, y, ...] in whole cells.
namespace descant {

/// For Type::Strokes.
Value acceptStrokes(const Parameter& parameter, const Value& value);

/// The cells that the strokes pass through. Within a stroke, each shares a side or a corner with the last.
std::vector<glm::ivec2> cellsOf(const Value& strokes);

}  // namespace descant
