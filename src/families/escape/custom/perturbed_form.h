#pragma once

#include <memory>

#include "families/escape/model/custom_formula.h"
#include "families/escape/model/jacobian.h"
#include "formula/graph/polynomial.h"
#include "formula/graph/program.h"

namespace descant::escape {

/// A typed polynomial as the step of a pixel's offset from a reference. What such a step needs of the reference are its
/// slots, which are worked out in big floats and stored with each point of the orbit.
struct PerturbedForm {
    struct Turn {
        formula::Program bare;        ///< Gives the next offset.
        formula::Program withSlopes;  ///< Gives that and both tangents.
        std::vector<formula::Id> slots;
        std::vector<formula::Polynomial> expanded;
    };

    explicit PerturbedForm(std::shared_ptr<const CustomFormula> polynomial);

    /// The derivatives of a step from the point that has these slots.
    [[nodiscard]] Jacobians slopesAt(std::size_t turn, const ComplexExp* slots) const;
    /// The largest offset for which that step is linear, to within `allowed` times the offset.
    [[nodiscard]] FloatExp reachAt(std::size_t turn, const ComplexExp* slots, FloatExp allowed) const;

    std::shared_ptr<const CustomFormula> typed;
    formula::Graph graph;
    std::vector<Turn> turns;
    std::size_t width = 0;  ///< The most slots of any turn.
};

}  // namespace descant::escape
