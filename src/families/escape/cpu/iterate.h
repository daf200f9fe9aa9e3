#pragma once

#include <span>
#include <stop_token>

#include "families/escape/plan/plan.h"

namespace descant::escape {

inline constexpr std::size_t largestBatch = 1024;

/// Computes the samples at up to `largestBatch` spots with the widest vectors that this CPU has. A spot's result does
/// not depend on the others. If stopped, the samples mean nothing. Returns the steps that it took, with a skip as
/// one, and with those that were taken twice or by lanes that had ended.
std::uint64_t iterate(const Plan& plan, std::span<const ScreenPoint> spots, std::span<Sample> samples,
                      const std::stop_token& stop);

}  // namespace descant::escape
