#pragma once

#include <cstdint>

#include "families/points/game.h"
#include "families/points/lens.h"

namespace descant::points {

/// Remembers which maps made each piece of a deep descent. The descent works in doubles, and now and then asks for
/// its pieces to be worked out anew in big floats. Only those that are still in view cost anything then.
class Lineage {
public:
    using Id = std::uint32_t;
    static constexpr Id whole = 0;

    /// The game must be of the plane, and outlive it.
    Lineage(const Game& game, const View& view);

    Id child(Id parent, std::size_t map);

    /// Works these pieces out and forgets all others. Their Ids become 0, 1, 2 and so on.
    void settle(std::span<const Id> pieces);
    /// From the game's own coordinates, for a piece just settled. It is scaled so that no entry is above 2.
    [[nodiscard]] Projection projectionOf(Id piece, std::int64_t& exponent) const;

private:
    /// A map's a to f, each times the last entry. A map's own are short whole numbers, so composing takes linear time.
    using BigMap = std::array<BigFloat, 7>;
    struct Birth {
        Id parent;
        std::uint32_t map;
    };

    [[nodiscard]] BigMap composed(const BigMap& outer, const BigMap& inner) const;

    const Game& game_;
    View view_;
    long bits_;
    std::vector<BigMap> maps_;
    std::vector<BigMap> settled_;
    std::vector<Birth> births_;  ///< Their Ids follow those of `settled_`.
};

}  // namespace descant::points
