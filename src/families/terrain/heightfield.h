#pragma once

#include <memory>

#include "families/terrain/parameters.h"

namespace descant::terrain {

/// The heights of mountains, as two square tiles that repeat. The coarse one has the first seven halvings. The fine one
/// has the next four, and serves again, smaller, for the last four.
struct Heightfield {
    /// The side after which it repeats.
    static constexpr double period = 8;
    static constexpr int coarseLevels = 7;
    static constexpr int fineLevels = 4;

    /// The last is remembered.
    static std::shared_ptr<const Heightfield> of(const Scene& scene);

    /// The height that this share of the coarse tile lies under.
    [[nodiscard]] double quantile(double share) const;

    /// In units of `terrain.height`, row by row.
    std::vector<float> coarse;
    std::vector<float> fine;
    std::vector<float> sorted;  ///< A sample of the coarse heights, with the lowest and the highest.
    float roughest = 0;         ///< The size of the largest fine height.
};

}  // namespace descant::terrain
