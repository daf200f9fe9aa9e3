#pragma once

#include <optional>
#include <string>

#include "families/escape/trial_render.h"

/// The choice of a limit for `escape.iterations = "auto"`. docs/deep-zoom.md explains the rules.
namespace descant::escape {

struct AutoIterations {
    std::uint64_t limit = 0;      ///< From 2^11 to 2^49.
    std::vector<Sample> samples;  ///< From the last trial render of the whole view.
    /// Set if a visible fraction of the picture will be drawn as inside with no proof that it is.
    std::string warning;
};

/// Runs sparse renders with rising limits until few more points would escape, or it costs too much. Nothing if stopped.
std::optional<AutoIterations> chooseIterations(const PlanFactory& makePlan, const std::stop_token& stop);

}  // namespace descant::escape
