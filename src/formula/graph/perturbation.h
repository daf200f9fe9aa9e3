#pragma once

#include <map>
#include <vector>

#include "formula/graph/derivative.h"
#include "formula/graph/polynomial.h"

namespace descant::formula {

/// A Perturber builds the perturbed form f(X + x) - f(X) of f, which `degreeOf` must accept as a polynomial. X is a
/// value of a precomputed reference orbit, and x is a small offset. The form never subtracts nearly equal numbers.
///
/// Nodes of the result that depend on no offset are evaluated in big floats, once for each reference iteration. Terms
/// that cancel at a critical point, as in z^3 - 3z, are Taylor-expanded in the offset, so they cancel in big floats.
class Perturber {
public:
    /// Each of `offsets` pairs an input with the node that holds its offset. Expansions are in the input `variable`.
    Perturber(Graph& graph, int variable, std::vector<Tangent> offsets);

    /// Builds the amount by which the value of node `id` changes when the inputs move by their offsets.
    Term differenceOf(Id id);

    /// The polynomials that were Taylor-expanded so far. Their critical points are those of the whole formula.
    [[nodiscard]] const std::vector<Polynomial>& expanded() const { return expanded_; }

private:
    Term byOperation(Id id);
    Term byExpansion(const Polynomial& polynomial);
    [[nodiscard]] bool mayCancel(const Polynomial& polynomial) const;
    [[nodiscard]] Term termOf(Id id) const { return {&graph_, id}; }

    Graph& graph_;
    std::vector<Tangent> offsets_;
    Inputs varying_ = 0;
    PolynomialFinder finder_;
    std::map<Id, Id> differences_;
    std::vector<Polynomial> expanded_;
};

}  // namespace descant::formula
