#pragma once

#include <span>

#include "families/escape/custom/custom_stepper.h"
#include "families/escape/model/formula.h"

namespace descant::escape {

/// Steps a formula in big floats from its first step on, keeping its scratch numbers between steps. It is for one c.
class BigStepper {
public:
    BigStepper(Formula formula, long bits);

    /// Later results of a tuned formula are rounded to this precision; `z` is set to it as well.
    void setBits(long bits, BigComplex& z);
    /// The start value in the parameter plane, and its derivatives. `tangents` are as for `carry`.
    Jacobians start(BigComplex& z, const BigComplex& c, std::span<BigComplex> tangents = {}) const;
    /// Of the next step.
    Jacobians slopesAt(const BigComplex& z, const BigComplex& c);
    /// Takes the derivatives of z by Re c, and perhaps by Im c, through the next step.
    void carry(const BigComplex& z, const BigComplex& c, std::span<BigComplex> tangents);
    /// `z` must be the one of any call just before.
    void step(BigComplex& z, const BigComplex& c);

private:
    const CustomStep& evaluated(const BigComplex& z, const BigComplex& c);
    void square(BigComplex& z);
    void multiply(BigComplex& z, const BigComplex& factor);
    void raise(BigComplex& z, int power);
    /// Changes the signs in `value` as the fold does at `z`.
    void foldAs(const BigComplex& z, BigComplex& value) const;

    Formula formula_;
    BigComplex base_;
    BigComplex slope_;
    BigFloat first_;
    BigFloat second_;

    std::vector<CustomStep> typed_;
    std::size_t turn_ = 0;
    bool isEvaluated_ = false;
};

}  // namespace descant::escape
