#pragma once

#include <cstdint>
#include <span>
#include <stop_token>

#include "families/points/plan/plan.h"

namespace descant::points {

/// A cell's hits in its low bits, and the sum of their tints above them, so that a point is one addition.
using PackedBin = std::uint64_t;
inline constexpr unsigned tallyHitBits = 28;

/// From one row of tallies to the next. It is an odd number of cache lines, so that rows do not share the cache's sets.
constexpr std::size_t strideOf(const Grid& grid) {
    return (static_cast<std::size_t>(grid.whole.width) + 15) / 16 * 16 + 8;
}
/// Points that miss go to a row after the last.
constexpr std::size_t talliesFor(const Grid& grid) {
    return strideOf(grid) * (static_cast<std::size_t>(grid.rows) + 1);
}

constexpr std::uint64_t hitsOf(PackedBin tally) {
    return tally & ((PackedBin{1} << tallyHitBits) - 1);
}

long long pointsPerBatch(const Plan& plan);

/// Plots one batch of the first `count` points. Which points those are depends on neither the grid nor the count.
void plotBatch(const Plan& plan, const Grid& grid, long long batch, long long count, std::span<PackedBin> tallies,
               const std::stop_token& stop);

}  // namespace descant::points
