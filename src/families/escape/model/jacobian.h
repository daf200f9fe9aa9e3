#pragma once

#include "math/float_exp.h"

namespace descant::escape {

/// A real 2x2 derivative matrix of FloatExp range, stored as the map z -> a z + b conj(z). A conformal map has b = 0.
struct Jacobian {
    ComplexExp a;
    ComplexExp b;

    static Jacobian identity() { return {{1, 0, 0}, {}}; }

    /// The matrix whose columns are `one` and `i`: the images of 1 and of i.
    static Jacobian fromColumns(const ComplexExp& one, const ComplexExp& i) {
        return {(one - timesI(i)) * 0.5, (one + timesI(i)) * 0.5};
    }

    ComplexExp operator()(const ComplexExp& z) const { return isConformal() ? a * z : a * z + b * conj(z); }
    [[nodiscard]] bool isConformal() const { return b.re == 0 && b.im == 0; }
    /// The operator norm: the largest factor by which the map scales a length.
    [[nodiscard]] FloatExp norm() const { return isConformal() ? abs(a) : abs(a) + abs(b); }
    /// The smallest factor by which the map scales a length.
    [[nodiscard]] FloatExp minSingularValue() const { return isConformal() ? abs(a) : abs(abs(a) - abs(b)); }
    /// The spectral radius: the factor by which repeating the map scales lengths in the long run.
    [[nodiscard]] FloatExp multiplier() const {
        if (isConformal()) return abs(a);
        const FloatExp discriminant = abs(b) * abs(b) - a.imag() * a.imag();
        return discriminant > 0 ? abs(a.real()) + pow(discriminant, 0.5) : pow(abs(determinant()), 0.5);
    }
    [[nodiscard]] FloatExp determinant() const { return (abs(a) + abs(b)) * (abs(a) - abs(b)); }
    /// The z that the map takes to `image`. The determinant must not be 0.
    [[nodiscard]] ComplexExp solve(const ComplexExp& image) const {
        return (conj(a) * image - b * conj(image)) * (1 / determinant());
    }

    /// The composition that applies `inner` first, then `outer`.
    friend Jacobian operator*(const Jacobian& outer, const Jacobian& inner) {
        if (outer.isConformal() && inner.isConformal()) return {outer.a * inner.a, {}};
        return {outer.a * inner.a + outer.b * conj(inner.b), outer.a * inner.b + outer.b * conj(inner.a)};
    }
    friend Jacobian operator+(const Jacobian& x, const Jacobian& y) {
        return {x.a + y.a, y.isConformal() ? x.b : x.b + y.b};
    }
};

/// The derivatives of one iteration with respect to z and to c.
struct Jacobians {
    Jacobian byZ;
    Jacobian byC;
};

}  // namespace descant::escape
