#pragma once

#include <span>
#include <string_view>

#include "formula/graph/graph.h"

namespace descant::formula {

/// A built-in function of the formula language, such as sin. `build` expands a call into the graph's primitive
/// operations. Multivalued functions give their principal values.
struct Function {
    enum class Kind : std::uint8_t {
        Analytic,  ///< Complex-differentiable, and so conformal.
        NonConformal,
        RealOnly,  ///< Accepts only real arguments.
    };

    std::string_view name;
    Term (*build)(Term, Term) = nullptr;  ///< A function of one argument ignores the second.
    Kind kind = Kind::Analytic;
    std::size_t arity = 1;
};

std::span<const Function> allFunctions();
/// Returns the function called `name`, or null if there is none.
const Function* findFunction(std::string_view name);

/// Builds base^exponent. An integer exponent from -1024 to 1024 expands into products, so a positive one gives a
/// polynomial. Otherwise, 0^0 is 1 and 0 to any other power is 0.
Term power(Term base, Term exponent);

/// Builds one step of Newton's method towards a root of `function`, in the complex input `variable`. A function that is
/// not conformal uses its full 2x2 Jacobian.
Term newtonStep(Term function, int variable, bool isConformal);

}  // namespace descant::formula
