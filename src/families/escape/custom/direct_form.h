#pragma once

#include <glm/vec2.hpp>
#include <memory>

#include "families/escape/model/custom_formula.h"
#include "formula/backends/recurrence.h"

namespace descant::escape {

/// A custom formula compiled for direct iteration, without perturbation, on the CPU or the GPU. Each program outputs
/// the next z and `input::testNorm`, and if derivatives are wanted, `input::gradient`, `byX` and `byY`.
struct DirectForm : formula::CompiledRecurrence {
    /// `constant` is a Julia set's c. If `setsStart`, the init program sets z to the formula's start value; otherwise
    /// it keeps z, and only fills in the rest of the state.
    DirectForm(const CustomFormula& custom, const BigComplex& constant, bool setsStart, bool withDerivatives);

    /// The init program's index. It runs once before the first step, and comes after one program per formula step.
    [[nodiscard]] std::size_t initProgram() const { return programs.size() - 1; }
};

/// The derivatives of `value` along the picture's axes, by the chain rule through the inputs numbered `z` and `c`.
std::array<formula::Term, 2> tangentsOf(formula::Term value, const CustomFormula& custom, int z, int c);

}  // namespace descant::escape
