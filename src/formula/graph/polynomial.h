#pragma once

#include <optional>
#include <vector>

#include "formula/graph/graph.h"

namespace descant::formula {

/// The degree of `term` as a polynomial in the `varying` inputs, their conjugates, their parts and the absolute values
/// of real terms. Returns nothing if it is no such polynomial. The degree is clamped to a million.
std::optional<int> degreeOf(Term term, Inputs varying);

/// A polynomial in one node, its `base`, such as z or conj(z).
struct Polynomial {
    Id base = noNode;  ///< It may be `noNode` if the polynomial is a constant.
    /// The coefficients start with the constant term. None depends on the variable, and the last is not a literal 0.
    std::vector<Id> coefficients;
};

/// Rewrites nodes as polynomials in a single base node that depends on the input `variable`.
class PolynomialFinder {
public:
    static constexpr std::size_t maxDegree = 128;  ///< A product of higher degree is not expanded.

    PolynomialFinder(Graph& graph, int variable) : graph_(graph), variable_(inputBit(variable)) {}

    /// Returns node `id` as a polynomial. If no expansion is found, the base is the node itself, and the degree is 1.
    const Polynomial& of(Id id);

private:
    std::optional<Polynomial> combined(const Node& node);
    Polynomial product(const Polynomial& a, const Polynomial& b);

    Graph& graph_;
    Inputs variable_;
    std::map<Id, Polynomial> found_;
};

}  // namespace descant::formula
