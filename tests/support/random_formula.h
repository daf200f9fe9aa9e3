#pragma once

#include <complex>
#include <functional>
#include <random>
#include <string>

#include "support/exact_number.h"

namespace descant::test {

using LongComplex = std::complex<long double>;

/// A seeded random expression in z and c, with a function that evaluates it by the standard library.
struct RandomFormula {
    /// Every operation's result goes through `round`, so that a test can see how much rounding matters.
    using Round = std::function<LongComplex(LongComplex)>;

    std::string text;
    std::function<LongComplex(LongComplex z, LongComplex c, const Round& round)> value;

    static RandomFormula draw(std::mt19937& random, int depth);
};

/// A seeded random hybrid of one to three polynomials, with conjugates and absolute parts, as text and in MPFR.
struct RandomPolynomial {
    explicit RandomPolynomial(std::mt19937& random);

    std::string text;
    ExactFormula exactFormula;
};

}  // namespace descant::test
