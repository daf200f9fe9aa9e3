#pragma once

#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "families/escape/plan/plan.h"

/// A trial is a sparse render on the CPU, which tells what a view needs before its picture is drawn.
namespace descant::escape {

/// Makes a plan of the view for an iteration limit. Returns null if stopped.
using PlanFactory = std::function<std::unique_ptr<Plan>(std::uint64_t limit)>;

/// `size` points, row by row, over a picture of that shape, scaled by `radius` (its half height) about `centre`.
std::vector<ScreenPoint> trialGrid(Size size = {48, 27}, ScreenPoint centre = {}, double radius = 1);

struct Trial {
    std::vector<Sample> samples;  ///< One for each point.
    std::uint64_t steps = 0;      ///< The steps actually computed; a BlaStep, which skips many, counts as one.
};

/// Computes a sample at each point, on all cores. If stopped, the samples mean nothing.
Trial runTrial(const Plan& plan, std::span<const ScreenPoint> points, const std::stop_token& stop);

inline bool hasEscaped(const Sample& sample) {
    return sample.count < glsl::undecided;
}

/// True if the point has neither escaped within the limit nor been proved to be inside.
inline bool isUndecided(const Sample& sample) {
    return sample.count == glsl::undecided;
}

}  // namespace descant::escape
