#pragma once

#include <span>
#include <stop_token>

#include "families/escape/plan/plan.h"

namespace descant::escape {

/// The entry point of the CPU's escape-time kernels.
inline constexpr std::size_t maxBatchSize = 1024;

/// Computes one of `samples` for each of up to `maxBatchSize` points, on the calling thread, with the widest SIMD that
/// this CPU has. A point's result does not depend on the others. If stopped, the samples mean nothing. Returns the
/// steps computed, including repeats and idle lanes; a BlaStep, which skips many iterations, counts as one.
std::uint64_t iterate(const Plan& plan, std::span<const ScreenPoint> points, std::span<Sample> samples,
                      const std::stop_token& stop);

}  // namespace descant::escape
