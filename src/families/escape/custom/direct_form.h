#pragma once

#include <glm/vec2.hpp>
#include <memory>

#include "families/escape/model/custom_formula.h"
#include "formula/backends/simd_code.h"

namespace descant::escape {

/// A typed formula for direct iteration, as both engines run it. Each program's outputs are the next values of the
/// state: z and its level, and with slopes the gradient and both tangents.
struct DirectForm {
    /// `constant` is a Julia set's c. If the form `starts`, its opening program gives the start value; otherwise it
    /// takes the z that it finds.
    DirectForm(const CustomFormula& typed, const BigComplex& constant, bool starts, bool slopes);

    [[nodiscard]] std::size_t opening() const { return programs.size() - 1; }

    std::vector<formula::Program> programs;  ///< One for each turn, and then the opening one.
    std::vector<glm::dvec2> givens;
    std::unique_ptr<const formula::SimdCode> code;
};

/// The derivatives of `value` across the picture, when the inputs `z` and `c` have the state's tangents and c's.
std::array<formula::Term, 2> tangentsOf(formula::Term value, const CustomFormula& typed, int z, int c);

}  // namespace descant::escape
