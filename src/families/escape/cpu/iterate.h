#pragma once

#include <span>
#include <stop_token>

#include "families/escape/plan/plan.h"

namespace descant::escape {

/// The entry point of the CPU's escape-time kernels.
inline constexpr std::size_t maxBatchSize = 1024;

/// The pixel that each point of a batch lies in. Pixels of a row should follow each other, and all be near each other.
struct BatchPixels {
    Size pictureSize;
    std::span<const glm::ivec2> positions;  ///< Empty if the points are no picture's.
};

/// The steps that a batch has computed, including repeats and idle lanes. A BlaStep, which skips many, counts as one.
struct StepCounts {
    std::uint64_t total = 0;
    std::uint64_t perturbed = 0;  ///< Those that single pixels have taken under perturbation.
};

/// Computes one of `samples` for each of up to `maxBatchSize` points, on the calling thread, with the widest SIMD that
/// this CPU has. A point's result does not depend on the others. If stopped, the samples mean nothing.
/// Knowing `pixels` lets deep views run much faster.
StepCounts iterate(const Plan& plan, std::span<const ScreenPoint> points, std::span<Sample> samples,
                   const std::stop_token& stop, const BatchPixels& pixels = {});

}  // namespace descant::escape
