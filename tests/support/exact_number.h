#pragma once

#include <functional>

#include "math/big_float.h"

namespace descant::test {

/// A complex number in MPFR with the plain operators, for formulas that tests write out themselves. A result is as
/// precise as its more precise operand.
struct Exact {
    BigFloat x;
    BigFloat y;

    // NOLINTNEXTLINE(google-explicit-constructor): doubles convert without rounding
    Exact(double re = 0, double im = 0) : x(FloatExp(re), 53), y(FloatExp(im), 53) {}
    Exact(BigFloat re, BigFloat im) : x(std::move(re)), y(std::move(im)) {}

    [[nodiscard]] double size() const { return std::hypot(x.toDouble(), y.toDouble()); }

    friend Exact operator+(const Exact& a, const Exact& b);
    friend Exact operator-(const Exact& a, const Exact& b);
    friend Exact operator*(const Exact& a, const Exact& b);
    friend Exact operator/(const Exact& a, const Exact& b);
};

Exact pow(const Exact& z, long long power);
Exact conj(Exact z);
Exact absRe(Exact z);
Exact absIm(Exact z);
Exact sin(const Exact& z);

/// An escape-time formula that a test writes out in MPFR arithmetic, as a reference for the engines.
struct ExactFormula {
    std::function<Exact(const Exact& z, const Exact& c, std::int64_t n)> step;
    std::function<Exact(const Exact& c)> start = [](const Exact&) { return Exact(); };
    long long order = 2;             ///< The highest power to which it raises the distance from a critical point.
    double stableWithin = 1.0 / 64;  ///< A pixel is stable if a move by this fraction of its width keeps its count.
    long bits = 0;                   ///< If set, the precision of the orbit, in place of one that is sure to be enough.
};

}  // namespace descant::test
