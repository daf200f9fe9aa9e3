#pragma once

#include <map>
#include <vector>

#include "formula/graph/derivative.h"
#include "formula/graph/polynomial.h"

namespace descant::formula {

/// Derives f(X + x) - f(X) for a polynomial f (see degreeOf), in a form that never subtracts nearly equal numbers.
///
/// The result's nodes that depend on no offset are worked out in big floats, once for each step of the reference. Terms
/// that cancel at a critical point, as in z^3 - 3z, are expanded in powers of the offset, so they cancel there.
class Perturber {
public:
    /// Each offset names an input and the node by which it is off. Expansions are in `variable`.
    Perturber(Graph& graph, int variable, std::vector<Tangent> offsets);

    Term differenceOf(Id id);

    /// The polynomials that were expanded. Their critical points are those of the whole.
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
    std::map<Id, Id> known_;
    std::vector<Polynomial> expanded_;
};

}  // namespace descant::formula
