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
    : formula_(std::move(formula)),
      base_{BigFloat(bits), BigFloat(bits)},
      derivative_(base_),
      first_(bits),
      second_(bits) {
    if (!formula_.custom) return;
    for (const formula::Id step : formula_.custom->steps) customSteps_.emplace_back(*formula_.custom, step, bits);
}

void BigStepper::setBits(long bits, BigComplex& z) {
    z.setBits(bits);
    for (BigFloat* scratch : {&base_.re, &base_.im, &first_, &second_}) mpfr_set_prec(*scratch, bits);
}

Jacobians BigStepper::start(BigComplex& z, const BigComplex& c, std::span<BigComplex> tangents) const {
    z = {BigFloat(first_.bits()), BigFloat(first_.bits())};
    std::ranges::fill(tangents, z);
    if (!formula_.custom) return {};
    CustomStep first(*formula_.custom, formula_.custom->start, first_.bits());
    first.evaluate(z, c);
    first.propagate(tangents);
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
    foldAs(z, z);
    raise(z, formula_.power);
    mpfr_add(z.re, z.re, c.re, MPFR_RNDN);
    mpfr_add(z.im, z.im, c.im, MPFR_RNDN);
}

void BigStepper::propagate(const BigComplex& z, const BigComplex& c, std::span<BigComplex> tangents) {
    if (formula_.custom) return evaluated(z, c).propagate(tangents);
    copy(derivative_, z);
    foldAs(z, derivative_);
    raise(derivative_, formula_.power - 1);
    mpfr_mul_si(derivative_.re, derivative_.re, formula_.power, MPFR_RNDN);
    mpfr_mul_si(derivative_.im, derivative_.im, formula_.power, MPFR_RNDN);
    for (BigComplex& tangent : tangents) {
        foldAs(z, tangent);
        multiply(tangent, derivative_);
        BigFloat& part = &tangent == tangents.data() ? tangent.re : tangent.im;
        mpfr_add_ui(part, part, 1, MPFR_RNDN);
    }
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

void BigStepper::foldAs(const BigComplex& z, BigComplex& value) const {
    const auto isNegative = [](mpfr_srcptr part) { return mpfr_sgn(part) < 0; };
    const bool absolute = formula_.fold == Fold::Absolute;
    if (absolute && isNegative(z.re)) mpfr_neg(value.re, value.re, MPFR_RNDN);
    if (formula_.fold == Fold::Conjugate || (absolute && isNegative(z.im))) mpfr_neg(value.im, value.im, MPFR_RNDN);
}

}  // namespace descant::escape
