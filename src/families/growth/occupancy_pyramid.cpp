#include "families/growth/occupancy_pyramid.h"

#include <algorithm>
#include <new>

namespace descant::growth {

OccupancyPyramid::OccupancyPyramid() {
    for (unsigned level = 0; level <= maxLevel; level += level == 0 ? minLevel : 1) {
        levels_[level].reset(
            static_cast<std::uint8_t*>(std::calloc(std::size_t{1} << 2 * std::max(sideBits - level, pageBits), 1)));
        if (!levels_[level]) throw std::bad_alloc();
    }
}

void OccupancyPyramid::add(glm::ivec2 cell) {
    at(0, cell) = static_cast<std::uint8_t>(CellState::Occupied);
    for (const glm::ivec2 side : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
        at(0, cell + side) = std::max(at(0, cell + side), static_cast<std::uint8_t>(CellState::Touching));
    // A square with an occupied cell is marked 2, and its eight neighbours at least 1.
    for (int level = minLevel; level <= maxLevel && at(level, cell) < 2; ++level) {
        const auto side = static_cast<int>(1U << static_cast<unsigned>(level));
        for (int around = 0; around < 9; ++around) {
            std::uint8_t& square = at(level, cell + side * glm::ivec2(around % 3 - 1, around / 3 - 1));
            square = std::max<std::uint8_t>(square, around == 4 ? 2 : 1);
        }
    }
}

}  // namespace descant::growth
