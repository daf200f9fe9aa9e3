#pragma once

#include <memory>

#include "families/escape/model/custom_formula.h"
#include "families/escape/model/jacobian.h"
#include "formula/graph/polynomial.h"
#include "formula/graph/program.h"

namespace descant::escape {

/// The perturbed step of a custom polynomial, f(Z + z, C + c) - f(Z, C), where Z and C belong to the reference and z
/// and c are a pixel's offsets. The subexpressions that depend only on Z and C are the step's coefficients. They are
/// computed in arbitrary precision, and stored with each point of the reference orbit.
struct PerturbedForm {
    struct Phase {
        formula::Program offsetOnly;    ///< Outputs the next offset.
        formula::Program withTangents;  ///< Outputs the next offset and its derivatives along the picture's axes.
        std::vector<formula::Id> coefficients;
        std::vector<formula::Polynomial> expanded;  ///< The sums that were expanded in powers of the offset.
    };

    explicit PerturbedForm(std::shared_ptr<const CustomFormula> polynomial);

    /// The derivatives of the step from the reference point that has these coefficients.
    [[nodiscard]] Jacobians jacobiansAt(std::size_t phase, const ComplexExp* coefficients) const;
    /// The largest offset, up to 1, for which a bound on the nonlinear terms stays below `allowed` times the offset.
    [[nodiscard]] FloatExp validityRadiusAt(std::size_t phase, const ComplexExp* coefficients, FloatExp allowed) const;

    std::shared_ptr<const CustomFormula> custom;
    formula::Graph graph;
    std::vector<Phase> phases;         ///< One for each of the formulas that take turns.
    std::size_t coefficientCount = 0;  ///< The most coefficients of any phase.
};

}  // namespace descant::escape
