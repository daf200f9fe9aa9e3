#pragma once

#include <complex>
#include <vector>

namespace descant {

/// A root of a polynomial with complex coefficients.
struct Root {
    std::complex<double> position;
    int multiplicity = 1;
};

/// Finds all roots by Aberth's method. `coefficients` start with the constant term. Roots that rounding cannot tell
/// apart merge into one multiple root. A root at 0 is exact, and is the only one found if a coefficient is not finite.
std::vector<Root> rootsOf(std::vector<std::complex<long double>> coefficients);

}  // namespace descant
