#pragma once

#include <initializer_list>

#include "formula/graph/graph.h"

namespace descant::formula {

/// The direction in which one input moves.
struct Tangent {
    int input = 0;
    Id direction = noNode;
};

/// How fast `of` changes as the inputs move. It holds for formulas that bend angles too, such as conj(z). Jumps count
/// for nothing.
Term derivative(Term of, std::initializer_list<Tangent> tangents);

/// The real derivatives of sinh and of much else need it.
Term realCosh(Term x);

}  // namespace descant::formula
