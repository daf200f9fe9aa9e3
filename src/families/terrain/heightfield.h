#pragma once

#include <memory>

#include "families/terrain/parameters.h"

namespace descant::terrain {

/// The heights of the mountains, made by midpoint displacement and stored as two repeating square tiles. The coarse
/// tile holds the first seven halvings, and the fine tile the next four. The ground is the sum of three layers:
///  1. The coarse tile, which repeats every 8 scene units, in cells of 1/128 of a unit.
///  2. The fine tile, which repeats every 1/4 of a unit, in cells of 1/2,048.
///  3. The fine tile again, for the last four halvings. It is 16 times smaller across, so it repeats every 1/64 of a
///     unit, and its heights are multiplied by 2^(-4 roughness). It fades in as `terrain.levels` goes from 11 to 15.
/// `terrain.peaks` also multiplies layers 2 and 3 by 1 + peaks * the coarse tile's height at that place.
struct Heightfield {
    /// The distance after which the mountains repeat, in scene units.
    static constexpr double period = 8;
    static constexpr int coarseLevels = 7;
    static constexpr int fineLevels = 4;

    /// Returns the scene's heightfield. The most recent one is cached, and any thread may call this.
    static std::shared_ptr<const Heightfield> of(const Scene& scene);

    /// Returns the height, in units of `terrain.height`, below which this fraction (0 to 1) of the coarse tile lies.
    [[nodiscard]] double quantile(double fraction) const;

    /// Both tiles' heights are stored row by row, in units of `terrain.height`.
    std::vector<float> coarse;  ///< 1024 by 1024 (glsl::coarseSide), spanning one period.
    std::vector<float> fine;    ///< 512 by 512 (glsl::fineSide), with the heights of layer 2.
    std::vector<float> sorted;  ///< A sorted sample of the coarse heights, including the lowest and the highest.
    float maxFineHeight = 0;    ///< The largest absolute value in `fine`.
};

}  // namespace descant::terrain
