#pragma once

#include "math/fixed/fixed_square.h"

namespace descant {

/// Iterates z = z^2 + c in fixed point, with the fastest method for a precision that may change from step to step.
/// It has FixedSquare's limits on |z| and |c|.
class SquareIterator {
public:
    /// `narrowing` is as for `makeFftSquare`.
    SquareIterator(const BigComplex& z, BigComplex c, long bits, int narrowing = 0);

    /// Each step's error is below 2^-bits() in each part of z.
    [[nodiscard]] long bits() const { return bits_; }
    /// Changes the precision to at least `bits`. Beyond `maxSchoolbookBits` that can cost as much as several steps.
    void setBits(long bits);

    /// Takes one step, of conj(z)^2 + c if `conjugates`. Returns z; a part that is below the range of doubles is 0.
    glm::dvec2 step(bool conjugates) {
        glm::dvec2 rounded;
        while (!method_->step(conjugates, rounded)) narrowDigits();
        return rounded;
    }

    [[nodiscard]] FloatExp re() const { return method_->part(0); }
    [[nodiscard]] FloatExp im() const { return method_->part(1); }
    [[nodiscard]] BigComplex value() const { return method_->value(); }
    /// How many bits shorter than usual the FFT's digits are. It grows whenever a step fails its check of rounding.
    [[nodiscard]] int narrowing() const { return narrowing_; }

private:
    void restart(const BigComplex& z, long bits);
    void narrowDigits();

    BigComplex c_;
    int narrowing_;
    long bits_ = 0;
    std::unique_ptr<FixedSquare> method_;
};

}  // namespace descant
