#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "scene/parameter.h"

/// Parameter values for what the mouse has drawn on a grid: a list of strokes, each [x, y, x, y, ...] in integer cells.
namespace descant {

/// Checks and normalises a value of Type::Strokes. Throws InputError.
Value validateStrokes(const Parameter& parameter, const Value& value);

/// The cells that the strokes pass through. Within a stroke, each shares a side or a corner with the last.
std::vector<glm::ivec2> cellsOf(const Value& strokes);

}  // namespace descant
