#pragma once

#include <vector>

#include "families/escape/custom/perturbed_form.h"

namespace descant::escape {

/// A point whose orbit a pixel may switch to as its reference: 0, or a critical point, where offsets lose precision.
struct RebasePoint {
    BigComplex position;
    glm::dvec2 approximate{};  ///< `position` in doubles.
    std::size_t phase = 0;     ///< Which of the formulas that take turns is applied next.
    int order = 1;             ///< The power to which that step raises offsets from this point.
};

/// A formula's rebase points, at most 256, to a precision of `bits`. They are sorted by phase, with 0 first in each.
std::vector<RebasePoint> rebasePointsOf(const PerturbedForm& form, const BigComplex& c, long bits);

}  // namespace descant::escape
