#pragma once

#include "families/points/descent.h"
#include "families/points/lineage.h"

namespace descant::points {

/// A piece on its way down.
struct Candidate {
    Piece piece;
    Wide weight = 1;
    double size = 0;  ///< Like the projection, scaled by 2^-exponent.
    std::uint64_t hash = 0;
    Lineage::Id id = Lineage::whole;
    std::uint32_t newMap = 0;  ///< One more than its last map, while `id` is still its parent's.
};

/// Shortens a list of overlapping pieces by chance, so that on average it gives the same picture.
class Thinner {
public:
    /// `probes` are points of the attractor, in the game's own coordinates.
    explicit Thinner(std::span<const glm::dvec4> probes);

    /// Keeps about `kept`, and makes up for the others in their weights. The draw follows from a piece's maps, so that
    /// nearby views mostly agree.
    void thin(std::vector<Candidate>& candidates, double kept) const;

private:
    static constexpr int side = 16;

    [[nodiscard]] double densityAtView(const Candidate& candidate) const;
    void draw(std::span<Candidate> candidates, double kept) const;

    std::array<std::array<double, side>, side> density_{};  ///< Blurred, and 1 on average.
};

}  // namespace descant::points
