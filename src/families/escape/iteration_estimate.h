#pragma once

#include <optional>
#include <string>

#include "families/escape/trial_render.h"

/// What trials tell about a view.
namespace descant::escape {

struct IterationEstimate {
    std::uint32_t limit = 0;
    std::uint32_t lowestCount = 0;
    float lowestFraction = 0;
    float countSpread = 1;
    std::string warning;  ///< Set if an automatic limit leaves a visible share of the picture undecided.
};

/// Finds the range of counts in a part of a view. Without a `limit` the part is the whole view, and it also chooses the
/// limit. Nothing if stopped.
std::optional<IterationEstimate> surveyView(const Drafter& draft, std::optional<std::uint32_t> limit, const Crop& part,
                                            const std::stop_token& stop);

/// Whether a visible share of a Julia set's orbits linger for thousands of steps, as they do beside a parabolic point.
/// Their steps there are so small that floats round them away. `draft` must give a view of the whole set.
bool hasLingeringOrbits(const Drafter& draft, std::uint32_t limit, const std::stop_token& stop);

/// A place near `focus` on the set's boundary, preferring low counts: those lead to tips and spirals, which stay
/// intricate and cheap at any depth, and away from cusps and the interior.
std::optional<ScreenPoint> findDetail(const Plan& plan, ScreenPoint focus, const std::stop_token& stop);

}  // namespace descant::escape
