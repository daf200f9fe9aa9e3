#pragma once

#include "base/wide.h"

namespace descant::escape {

/// z -> a z + b conj(z), which is any real 2x2 matrix. Formulas that keep angles have b = 0.
struct LinearMap {
    WideComplex a;
    WideComplex b;

    static LinearMap identity() { return {{1, 0, 0}, {}}; }

    /// The map that takes 1 and i to these.
    static LinearMap taking(const WideComplex& one, const WideComplex& i) {
        return {(one - timesI(i)) * 0.5, (one + timesI(i)) * 0.5};
    }

    WideComplex operator()(const WideComplex& z) const { return keepsAngles() ? a * z : a * z + b * conj(z); }
    [[nodiscard]] bool keepsAngles() const { return b.re == 0 && b.im == 0; }
    /// The most that it lengthens anything.
    [[nodiscard]] Wide norm() const { return keepsAngles() ? abs(a) : abs(a) + abs(b); }
    /// The least.
    [[nodiscard]] Wide leastGain() const { return keepsAngles() ? abs(a) : abs(abs(a) - abs(b)); }
    /// The larger eigenvalue's size: what it multiplies lengths by in the long run.
    [[nodiscard]] Wide multiplier() const {
        if (keepsAngles()) return abs(a);
        const Wide split = abs(b) * abs(b) - a.imag() * a.imag();
        return split > 0 ? abs(a.real()) + pow(split, 0.5) : pow(abs(determinant()), 0.5);
    }
    [[nodiscard]] Wide determinant() const { return (abs(a) + abs(b)) * (abs(a) - abs(b)); }
    /// The z that it takes to `image`.
    [[nodiscard]] WideComplex solve(const WideComplex& image) const {
        return (conj(a) * image - b * conj(image)) * (1 / determinant());
    }

    /// `inner` first, then `outer`.
    friend LinearMap operator*(const LinearMap& outer, const LinearMap& inner) {
        if (outer.keepsAngles() && inner.keepsAngles()) return {outer.a * inner.a, {}};
        return {outer.a * inner.a + outer.b * conj(inner.b), outer.a * inner.b + outer.b * conj(inner.a)};
    }
    friend LinearMap operator+(const LinearMap& x, const LinearMap& y) {
        return {x.a + y.a, y.keepsAngles() ? x.b : x.b + y.b};
    }
};

/// The derivatives of one step.
struct Slopes {
    LinearMap byZ;
    LinearMap byC;
};

}  // namespace descant::escape
