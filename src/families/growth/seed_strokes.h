#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "scene/parameter.h"

/// Parameter values for what the mouse has drawn on a grid: a list of strokes, each [x, y, x, y, ...] in integer cells.
namespace descant {

namespace types {
/// A list of single cells and of lines through the cells of a grid.
extern const ValueType strokes;
}  // namespace types

/// The cells that the strokes pass through. Within a stroke, each shares a side or a corner with the last.
std::vector<glm::ivec2> cellsOf(const Value& strokes);

}  // namespace descant
