#pragma once

#include <cstdint>
#include <span>
#include <stop_token>

#include "families/points/plan.h"

namespace descant::points {

/// A cell's hits in its low bits, and the sum of their tints above them, so that a point is one addition.
using Tally = std::uint64_t;
inline constexpr unsigned tallyHitBits = 28;
/// A list of tallies needs this many beyond the grid's cells. Points that miss go there.
inline constexpr std::size_t spareTallies = 16;

constexpr std::uint64_t hitsOf(Tally tally) {
    return tally & ((Tally{1} << tallyHitBits) - 1);
}

long long pointsPerBatch(const Plan& plan);

/// Plots one batch of the first `count` points. Which points those are depends on neither the grid nor the count.
void plotBatch(const Plan& plan, const Grid& grid, long long batch, long long count, std::span<Tally> tallies,
               const std::stop_token& stop);

}  // namespace descant::points
