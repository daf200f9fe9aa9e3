#pragma once

#include <cstdint>
#include <span>
#include <stop_token>

#include "families/capabilities/construction.h"
#include "families/points/plan/plan.h"

/// The SIMD kernels that generate points and count them into histogram bins.
namespace descant::points {

/// A cell's hit count in the low bits and its sum of palette indices above them, so that a point costs one addition.
using PackedBin = std::uint64_t;
inline constexpr unsigned hitCountBits = 28;  ///< A bin must take fewer than 2^28 hits.

/// Returns the row stride in bins. It is an odd number of cache lines, so that rows fall in different cache sets.
constexpr std::size_t strideOf(const Grid& grid) {
    return (static_cast<std::size_t>(grid.fullSize.width) + 15) / 16 * 16 + 8;
}
/// Returns the size of a buffer of bins. It has an extra last row, which absorbs points outside the grid.
constexpr std::size_t binCountOf(const Grid& grid) {
    return strideOf(grid) * (static_cast<std::size_t>(grid.rows) + 1);
}

constexpr std::uint64_t hitsOf(PackedBin bin) {
    return bin & ((PackedBin{1} << hitCountBits) - 1);
}

long long pointsPerBatch(const Plan& plan);  ///< Batch n begins at the point numbered n times this.

/// Adds one batch, cut off at `count` points in all, to binCountOf(grid) `bins`. No point depends on `grid` or `count`.
void plotBatch(const Plan& plan, const Grid& grid, long long batch, long long count, std::span<PackedBin> bins,
               const std::stop_token& stop);

}  // namespace descant::points
