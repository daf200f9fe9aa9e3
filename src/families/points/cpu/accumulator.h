#pragma once

#include "families/points/cpu/plot.h"
#include "families/points/plan/histogram.h"

namespace descant::points {

/// The hits of a grid. Each thread tallies into a list of its own, and whole numbers add up alike in any order.
class Accumulator {
public:
    /// Empties it.
    void reset(const Grid& grid);

    [[nodiscard]] long long plotted() const { return plotted_; }
    /// Plots on to about `wanted` points, or as many as one round can hold. If stopped, it stays as it was.
    void plot(const Plan& plan, long long wanted, const std::stop_token& stop);

    [[nodiscard]] Histogram exposure(const Plan& plan) const { return {plan, plotted_, totals_}; }
    [[nodiscard]] std::vector<std::uint64_t> hits() const;

private:
    void gather(std::size_t lists, bool keeps);

    Grid grid_;
    long long plotted_ = 0;
    std::vector<Total> totals_;                    ///< Left over from an earlier picture while nothing is plotted.
    std::vector<std::vector<PackedBin>> tallies_;  ///< All zeros between rounds.
};

}  // namespace descant::points
