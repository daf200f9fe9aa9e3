#pragma once

#include "families/escape/custom/custom_stepper.h"
#include "families/escape/model/formula.h"

namespace descant::escape {

/// Iterates any Formula in arbitrary precision. It keeps the hybrid phase, so a stepper serves one orbit and one c.
class BigStepper {
public:
    BigStepper(Formula formula, long bits);

    /// Sets the precision of `z` and of a built-in formula's steps.
    void setBits(long bits, BigComplex& z);
    /// Sets `z` to the parameter plane's start value and returns its derivatives.
    Jacobians start(BigComplex& z, const BigComplex& c) const;
    /// The next step's derivatives with respect to z and to c.
    Jacobians jacobiansAt(const BigComplex& z, const BigComplex& c);
    /// Advances `z` by one iteration. After `jacobiansAt`, `z` must be the value that it was given.
    void step(BigComplex& z, const BigComplex& c);

private:
    const CustomStep& evaluated(const BigComplex& z, const BigComplex& c);
    void square(BigComplex& z);
    void multiply(BigComplex& z, const BigComplex& factor);
    void raise(BigComplex& z, int power);
    void fold(BigComplex& z) const;

    Formula formula_;
    BigComplex base_;
    BigFloat first_;
    BigFloat second_;

    std::vector<CustomStep> customSteps_;
    std::size_t phase_ = 0;
    bool isEvaluated_ = false;
};

}  // namespace descant::escape
