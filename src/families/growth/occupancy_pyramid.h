#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <glm/vec2.hpp>
#include <memory>

namespace descant::growth {

/// A multi-resolution occupancy grid for diffusion-limited aggregation. It gives a lower bound on a particle's distance
/// from the cluster, so that it can cross empty space in one jump. Level n has squares of 2^n cells a side.
class OccupancyPyramid {
public:
    enum class CellState : std::uint8_t { Empty, Touching, Occupied };  ///< Touching shares a side with Occupied.

    /// Cells may be added within this many cells of the origin, and queried up to 200 further out.
    static constexpr int maxRadius = 7990;
    static constexpr int minLevel = 2;
    static constexpr int maxLevel = 11;

    OccupancyPyramid();

    void add(glm::ivec2 cell);
    [[nodiscard]] CellState stateAt(glm::ivec2 cell) const { return static_cast<CellState>(at(0, cell)); }
    /// If true, every occupied cell is more than 2^level cells away. `level` is from `minLevel` to `maxLevel`.
    [[nodiscard]] bool isClear(int level, glm::ivec2 cell) const { return at(level, cell) == 0; }

private:
    static constexpr unsigned sideBits = 14;
    /// Each tile of 64 by 64 entries is one page of memory, so the system zeroes only the tiles that are used.
    static constexpr unsigned pageBits = 6;

    [[nodiscard]] std::uint8_t& at(int level, glm::ivec2 cell) const {
        constexpr unsigned inPage = (1U << pageBits) - 1;
        const auto shift = static_cast<unsigned>(level);
        const unsigned x = (static_cast<unsigned>(cell.x) + (1U << (sideBits - 1))) % (1U << sideBits) >> shift;
        const unsigned y = (static_cast<unsigned>(cell.y) + (1U << (sideBits - 1))) % (1U << sideBits) >> shift;
        const unsigned page = (y >> pageBits << (sideBits - pageBits) >> shift) + (x >> pageBits);
        return levels_[shift].get()[(page << pageBits | (y & inPage)) << pageBits | (x & inPage)];
    }

    struct Free {
        void operator()(std::uint8_t* bytes) const { std::free(bytes); }
    };
    std::array<std::unique_ptr<std::uint8_t, Free>, maxLevel + 1> levels_;
};

}  // namespace descant::growth
