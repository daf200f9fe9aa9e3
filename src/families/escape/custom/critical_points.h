#pragma once

#include <vector>

#include "families/escape/custom/perturbed_form.h"

namespace descant::escape {

/// A point that pixels rebase to: 0, or a critical point of the formula, near which an offset would lose precision.
struct RebasePoint {
    BigComplex position;
    glm::dvec2 approximate{};  ///< `position` in doubles.
    std::size_t phase = 0;     ///< The hybrid phase of the step that follows.
    int order = 1;             ///< The power to which that step raises offsets from this point.
};

/// The rebase points of a formula, to a precision of `bits`. They are sorted by hybrid phase, with 0 first in each.
std::vector<RebasePoint> rebasePointsOf(const PerturbedForm& form, const BigComplex& c, long bits);

}  // namespace descant::escape
