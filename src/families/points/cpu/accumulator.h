#pragma once

#include "families/points/cpu/plot.h"
#include "families/points/plan/histogram.h"

namespace descant::points {

/// The CPU engine's density histogram. Each thread counts points into its own buffer, and the buffers are then merged.
/// The sums are integers, so the result does not depend on how the work was divided.
class Accumulator {
public:
    /// Empties the histogram and sets its grid. Call this before `plot`.
    void reset(const Grid& grid);

    [[nodiscard]] long long plotted() const { return plotted_; }  ///< Includes the points that missed the grid.
    /// Plots whole batches up to a total of `wanted` > plotted(), adding under 2^28 points. If stopped, it adds none.
    void plot(const Plan& plan, long long wanted, const std::stop_token& stop);

    [[nodiscard]] Histogram histogram(const Plan& plan) const { return {plan, plotted_, totals_}; }
    [[nodiscard]] std::vector<std::uint64_t> hits() const;  ///< One count per cell, in rows of the grid's full width.

private:
    void merge(std::size_t buffers, bool commits);

    Grid grid_;
    long long plotted_ = 0;
    std::vector<BinTotal> totals_;              ///< Holds stale values while `plotted_` is 0.
    std::vector<std::vector<PackedBin>> bins_;  ///< One buffer per thread, all zero between calls to `plot`.
};

}  // namespace descant::points
