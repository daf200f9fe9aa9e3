#pragma once

#include <complex>
#include <vector>

namespace descant {

/// A root of a polynomial with complex coefficients.
struct Root {
    std::complex<double> position;
    int multiplicity = 1;
};

/// Finds all roots by Aberth's method. `coefficients` start with the constant term. Roots that are indistinguishable
/// within rounding error are merged into one multiple root. A root at 0 is exact.
std::vector<Root> rootsOf(std::vector<std::complex<long double>> coefficients);

}  // namespace descant
