#pragma once

#include <optional>
#include <string>

#include "families/escape/trial_render.h"

/// The choice of a limit for `escape.iterations = "auto"`. docs/deep-zoom.md explains the rules.
namespace descant::escape {

struct AutoIterations {
    std::uint32_t limit = 0;
    std::vector<Sample> samples;  ///< Of the last trial of the whole view.
    /// Set if a visible share of the picture will be drawn as inside with no proof that it is.
    std::string warning;
};

/// Nothing if stopped.
std::optional<AutoIterations> chooseIterations(const Drafter& draft, const std::stop_token& stop);

}  // namespace descant::escape
