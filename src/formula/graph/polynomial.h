#pragma once

#include <optional>
#include <vector>

#include "formula/graph/graph.h"

namespace descant::formula {

/// The degree of `term` in the `varying` inputs, their conjugates and the absolute values of real parts. Nothing if it
/// is no such polynomial. A degree past a million counts as a million.
std::optional<int> degreeOf(Term term, Inputs varying);

/// A sum of powers of one node, such as z or conj(z).
struct Polynomial {
    Id base = noNode;
    /// From the constant term up. They do not depend on the variable, and the last is not plainly 0.
    std::vector<Id> coefficients;
};

/// Finds which nodes are polynomials in a single node that depends on the input `variable`.
class PolynomialFinder {
public:
    static constexpr std::size_t highestDegree = 128;

    PolynomialFinder(Graph& graph, int variable) : graph_(graph), variable_(inputBit(variable)) {}

    /// For a node that depends on the variable. If nothing better is found, its base is the node itself.
    const Polynomial& of(Id id);

private:
    std::optional<Polynomial> combined(const Node& node);
    Polynomial product(const Polynomial& a, const Polynomial& b);

    Graph& graph_;
    Inputs variable_;
    std::map<Id, Polynomial> found_;
};

}  // namespace descant::formula
