#pragma once

#include <memory>

#include "families/escape/linear_map.h"
#include "families/escape/typed/typed_formula.h"
#include "formula/polynomial.h"
#include "formula/program.h"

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

    explicit PerturbedForm(std::shared_ptr<const TypedFormula> polynomial);

    /// The derivatives of a step from the point that has these slots.
    [[nodiscard]] Slopes slopesAt(std::size_t turn, const WideComplex* slots) const;
    /// The largest offset for which that step is linear, to within `allowed` times the offset.
    [[nodiscard]] Wide reachAt(std::size_t turn, const WideComplex* slots, Wide allowed) const;

    std::shared_ptr<const TypedFormula> typed;
    formula::Graph graph;
    std::vector<Turn> turns;
    std::size_t width = 0;  ///< The most slots of any turn.
};

}  // namespace descant::escape
