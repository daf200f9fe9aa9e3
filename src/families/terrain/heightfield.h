#pragma once

#include <memory>

#include "families/terrain/parameters.h"

namespace descant::terrain {

/// The heights of the mountains, made by midpoint displacement and stored as two repeating square tiles. The coarse
/// tile holds the first seven halvings. The fine tile holds the next four, and is reused, smaller, for the last four.
struct Heightfield {
    /// The distance after which the mountains repeat, in scene units.
    static constexpr double period = 8;
    static constexpr int coarseLevels = 7;
    static constexpr int fineLevels = 4;

    /// Returns the scene's heightfield. The most recent one is cached, and any thread may call this.
    static std::shared_ptr<const Heightfield> of(const Scene& scene);

    /// Returns the height, in units of `terrain.height`, below which this fraction (0 to 1) of the coarse tile lies.
    [[nodiscard]] double quantile(double fraction) const;

    /// The tiles' heights are stored row by row, in units of `terrain.height`.
    std::vector<float> coarse;  ///< 1024 by 1024 (glsl::coarseSide), spanning one period.
    std::vector<float> fine;    ///< 512 by 512 (glsl::fineSide), spanning a quarter of a scene unit.
    std::vector<float> sorted;  ///< A sorted sample of the coarse heights, including the lowest and the highest.
    float maxFineHeight = 0;    ///< The largest absolute value in `fine`.
};

}  // namespace descant::terrain
