#pragma once

#include <optional>

#include "support/exact_number.h"
#include "support/pictures.h"

namespace descant::test {

/// A seeded escape-time scene on the boundary of its set, drawn from the whole range of formulas, planes, depths,
/// stretches, stopping rules, precisions and colourings.
struct RandomView {
    /// Depths are chosen around the changes of number type for a picture of this size.
    static constexpr Size size{48, 27};

    explicit RandomView(unsigned seed);
    /// Wraps a scene that was generated earlier and saved. It has no `exactFormula`.
    explicit RandomView(Scene saved) : scene(std::move(saved)) {}

    Scene scene;
    std::string kind;                          ///< The kind of formula, for the test's statistics.
    std::optional<ExactFormula> exactFormula;  ///< The MPFR version of a custom formula.
    bool isPolynomial = true;
};

}  // namespace descant::test
