#pragma once

#include <vector>

#include "families/escape/custom/perturbed_form.h"

namespace descant::escape {

/// A point that pixels rebase to: 0, or a critical point, beside which an offset would lose its digits.
struct RebasePoint {
    BigComplex place;
    glm::dvec2 rough{};
    std::size_t turn = 0;  ///< It serves the points that take this step next.
    int order = 1;         ///< The power to which that step raises offsets there.
};

/// By turn, each turn's 0 first. They are exact to `bits`.
std::vector<RebasePoint> centresOf(const PerturbedForm& form, const BigComplex& c, long bits);

}  // namespace descant::escape
