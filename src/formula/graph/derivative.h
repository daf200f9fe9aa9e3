#pragma once

#include <initializer_list>

#include "formula/graph/graph.h"

namespace descant::formula {

/// A Tangent pairs an input with the node that gives the direction in which that input moves.
struct Tangent {
    int input = 0;
    Id direction = noNode;
};

/// Adds to the graph the directional derivative of `term` along `tangents` (forward-mode differentiation). It is also
/// valid for non-conformal formulas, such as conj(z). Discontinuities, as in floor, contribute 0.
Term derivative(Term term, std::initializer_list<Tangent> tangents);

/// Builds cosh of a real term. It has no Op of its own, but the derivative of sinh and several functions need it.
Term realCosh(Term x);

}  // namespace descant::formula
