#pragma once

#include <span>
#include <string_view>

#include "formula/graph/graph.h"

namespace descant::formula {

/// A function of the language, written in the graph's primitive operations. All take their principal values.
struct Function {
    enum class Kind : std::uint8_t {
        Analytic,  ///< It keeps angles.
        Bending,
        OfReals,  ///< It takes no complex number.
    };

    std::string_view name;
    Term (*build)(Term, Term) = nullptr;
    Kind kind = Kind::Analytic;
    std::size_t arguments = 1;
};

std::span<const Function> allFunctions();
/// Null if there is none.
const Function* findFunction(std::string_view name);

/// A whole exponent gives products, and so a polynomial. 0^0 is 1, and 0 to any other power is 0.
Term power(Term base, Term exponent);

/// One step of Newton's method towards a root of `function`, in the complex input `variable`.
Term newtonStep(Term function, int variable, bool keepsAngles);

}  // namespace descant::formula
