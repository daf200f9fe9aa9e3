#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <glm/vec2.hpp>
#include <memory>

namespace descant::growth {

/// Tells a particle how far it is from an aggregate, so that it can cross open ground in one jump.
class OccupancyPyramid {
public:
    enum class Ground : std::uint8_t { Open, Touching, Taken };

    /// Cells may be added within this of the origin, and asked about within 200 more.
    static constexpr int reach = 7990;
    static constexpr int lowestLevel = 2;
    static constexpr int highestLevel = 11;

    OccupancyPyramid();

    void add(glm::ivec2 cell);
    [[nodiscard]] Ground groundAt(glm::ivec2 cell) const { return static_cast<Ground>(at(0, cell)); }
    /// If so, every cell that is taken lies more than 2^level away.
    [[nodiscard]] bool isClear(int level, glm::ivec2 cell) const { return at(level, cell) == 0; }

private:
    static constexpr unsigned sideBits = 14;
    /// Squares of 64 by 64 are a page of memory each, and the system clears only those that are used.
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
    std::array<std::unique_ptr<std::uint8_t, Free>, highestLevel + 1> levels_;
};

}  // namespace descant::growth
