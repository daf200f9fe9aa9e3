#pragma once

#include <optional>
#include <string>

#include "families/escape/trial_render.h"

/// Estimates about a view, made from sparse trial renders before its picture is drawn.
namespace descant::escape {

/// A view's iteration limit, and its range of counts for the automatic colour scale (see ColouringUniforms).
struct IterationEstimate {
    std::uint64_t limit = 0;
    std::uint64_t lowestCount = 0;  ///< With `lowestFraction`, the lowest smooth count that escaped, or 0 if none did.
    float lowestFraction = 0;
    float countSpread = 1;  ///< The scale is linear for about this many counts, and then logarithmic.
    std::string warning;    ///< Set if an automatic limit leaves a visible fraction of the picture undecided.
};

/// Finds the range of counts in a part of a view. If `limit` is empty, it chooses the limit too, and the part must be
/// the whole view. Returns nothing if stopped.
std::optional<IterationEstimate> estimateIterations(const PlanFactory& makePlan, std::optional<std::uint64_t> limit,
                                                    const Crop& part, const std::stop_token& stop);

/// True if a visible fraction of a Julia set's orbits linger for thousands of steps, as they do near a parabolic point.
/// Their steps there are so small that floats round them away. `makePlan` must give a view of the whole set.
bool hasLingeringOrbits(const PlanFactory& makePlan, std::uint64_t limit, const std::stop_token& stop);

/// Finds a zoom target on the set's boundary near `focus`, or nothing if there is none within 48 half picture heights.
/// It prefers low counts, which avoid cusps and the interior for tips and spirals that stay intricate and cheap.
std::optional<ScreenPoint> findDetail(const Plan& plan, ScreenPoint focus, const std::stop_token& stop);

}  // namespace descant::escape
