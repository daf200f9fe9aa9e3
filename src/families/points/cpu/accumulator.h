#pragma once

#include "families/points/cpu/plot.h"
#include "families/points/plan/histogram.h"

namespace descant::points {

/// The CPU engine's density histogram. Each thread counts points into its own buffer, and the buffers are then merged.
/// The sums are integers, so the result does not depend on how the work was divided.
class Accumulator {
public:
    /// Empties the histogram and sets its grid.
    void reset(const Grid& grid);

    [[nodiscard]] long long plotted() const { return plotted_; }
    /// Plots until there are about `wanted` points, or as many as one call can count. If stopped, nothing changes.
    void plot(const Plan& plan, long long wanted, const std::stop_token& stop);

    [[nodiscard]] Histogram histogram(const Plan& plan) const { return {plan, plotted_, totals_}; }
    [[nodiscard]] std::vector<std::uint64_t> hits() const;

private:
    void merge(std::size_t buffers, bool commits);

    Grid grid_;
    long long plotted_ = 0;
    std::vector<BinTotal> totals_;              ///< Holds stale values while `plotted_` is 0.
    std::vector<std::vector<PackedBin>> bins_;  ///< One buffer per thread, all zero between calls to `plot`.
};

}  // namespace descant::points
