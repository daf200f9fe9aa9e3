#include "families/escape/perturbation/big_stepper.h"

#include <algorithm>
#include <bit>

namespace descant::escape {
namespace {

void copy(BigComplex& to, const BigComplex& from) {
    mpfr_set(to.re, from.re, MPFR_RNDN);
    mpfr_set(to.im, from.im, MPFR_RNDN);
}

}  // namespace

BigStepper::BigStepper(Formula formula, long bits)
    : formula_(std::move(formula)), base_{BigFloat(bits), BigFloat(bits)}, first_(bits), second_(bits) {
    if (!formula_.custom) return;
    for (const formula::Id step : formula_.custom->steps) customSteps_.emplace_back(*formula_.custom, step, bits);
}

void BigStepper::setBits(long bits, BigComplex& z) {
    z.setBits(bits);
    for (BigFloat* scratch : {&base_.re, &base_.im, &first_, &second_}) mpfr_set_prec(*scratch, bits);
}

Jacobians BigStepper::start(BigComplex& z, const BigComplex& c) const {
    z = {BigFloat(first_.bits()), BigFloat(first_.bits())};
    if (!formula_.custom) return {};
    CustomStep first(*formula_.custom, formula_.custom->start, first_.bits());
    first.evaluate(z, c);
    copy(z, first.value());
    return first.jacobians();
}

const CustomStep& BigStepper::evaluated(const BigComplex& z, const BigComplex& c) {
    customSteps_[phase_].evaluate(z, c);
    isEvaluated_ = true;
    return customSteps_[phase_];
}

Jacobians BigStepper::jacobiansAt(const BigComplex& z, const BigComplex& c) {
    if (formula_.custom) return evaluated(z, c).jacobians();
    return {formula_.jacobianAt({z.re.toFloatExp(), z.im.toFloatExp()}), Jacobian::identity()};
}

void BigStepper::step(BigComplex& z, const BigComplex& c) {
    if (formula_.custom) {
        copy(z, (isEvaluated_ ? customSteps_[phase_] : evaluated(z, c)).value());
        phase_ = (phase_ + 1) % customSteps_.size();
        isEvaluated_ = false;
        return;
    }
    fold(z);
    raise(z, formula_.power);
    mpfr_add(z.re, z.re, c.re, MPFR_RNDN);
    mpfr_add(z.im, z.im, c.im, MPFR_RNDN);
}

void BigStepper::square(BigComplex& z) {
    mpfr_add(first_, z.re, z.im, MPFR_RNDN);
    mpfr_sub(second_, z.re, z.im, MPFR_RNDN);
    mpfr_mul(z.im, z.re, z.im, MPFR_RNDN);
    mpfr_mul_2ui(z.im, z.im, 1, MPFR_RNDN);
    mpfr_mul(z.re, first_, second_, MPFR_RNDN);
}

void BigStepper::multiply(BigComplex& z, const BigComplex& factor) {
    mpfr_mul(first_, z.re, factor.im, MPFR_RNDN);
    mpfr_mul(second_, z.im, factor.im, MPFR_RNDN);
    mpfr_mul(z.re, z.re, factor.re, MPFR_RNDN);
    mpfr_mul(z.im, z.im, factor.re, MPFR_RNDN);
    mpfr_sub(z.re, z.re, second_, MPFR_RNDN);
    mpfr_add(z.im, z.im, first_, MPFR_RNDN);
}

void BigStepper::raise(BigComplex& z, int power) {
    const auto bits = static_cast<unsigned>(power);
    if (!std::has_single_bit(bits)) copy(base_, z);
    for (unsigned bit = std::bit_floor(bits) >> 1U; bit != 0; bit >>= 1U) {
        square(z);
        if ((bits & bit) != 0) multiply(z, base_);
    }
}

void BigStepper::fold(BigComplex& z) const {
    if (formula_.fold == Fold::Conjugate) mpfr_neg(z.im, z.im, MPFR_RNDN);
    if (formula_.fold != Fold::Absolute) return;
    mpfr_abs(z.re, z.re, MPFR_RNDN);
    mpfr_abs(z.im, z.im, MPFR_RNDN);
}

}  // namespace descant::escape
