#pragma once

#include <complex>
#include <vector>

namespace descant {

struct Root {
    std::complex<double> place;
    int multiplicity = 1;
};

/// The roots of a polynomial whose coefficients run from the constant term up. Roots that rounding cannot tell apart
/// are one multiple root; a root at 0 is exact.
std::vector<Root> rootsOf(std::vector<std::complex<long double>> coefficients);

}  // namespace descant
