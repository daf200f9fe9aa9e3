#pragma once

#include <span>
#include <stop_token>

#include "families/points/plan/plan.h"
#include "render/cpu/cpu_film.h"

namespace descant::points {

/// The sums for one cell of a point cloud's density histogram, in the layout that both the CPU and the GPU use.
struct BinTotal {
    std::uint64_t hits;
    std::uint64_t paletteSum;  ///< Sum of the points' palette indices, each scaled by glsl::paletteSteps.
};

/// A view of the density histogram of a band of rows after `plotted` points, which it tone maps on the CPU.
struct Histogram {
    const Plan& plan;
    long long plotted = 0;
    std::span<const BinTotal> totals;  ///< One per cell of `plan.grid`, in rows of its full width from the top.

    /// Replaces the film's picture, unless it is stopped first.
    void toneMapInto(CpuFilm& film, bool keepsLinearRgb, const std::stop_token& stop = {}) const;
};

}  // namespace descant::points
