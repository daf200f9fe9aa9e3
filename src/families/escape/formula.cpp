#include "families/escape/formula.h"

#include <bit>

#include "families/escape/keys.h"

namespace descant::escape {
namespace {

void copy(BigComplex& to, const BigComplex& from) {
    mpfr_set(to.re, from.re, MPFR_RNDN);
    mpfr_set(to.im, from.im, MPFR_RNDN);
}

}  // namespace

Formula Formula::of(const Scene& scene) {
    const std::string& name = scene[keys::escapeFormula].text();
    Formula formula{.power = static_cast<int>(scene[keys::escapePower].whole())};
    if (name == "burning-ship") formula.fold = Fold::Absolute;
    if (name == "tricorn") formula.fold = Fold::Conjugate;
    return formula;
}

LinearMap Formula::slopeAt(const OrbitPoint& z) const {
    const bool flipsRe = fold == Fold::Absolute && z.re().mantissa() < 0;
    const bool flipsIm = fold == Fold::Conjugate || (fold == Fold::Absolute && z.im().mantissa() < 0);
    WideComplex base = z.value();
    if (flipsRe) base.re = -base.re;
    if (flipsIm) base.im = -base.im;

    WideComplex slope = base * Wide(flipsRe ? -power : power);
    for (auto rest = static_cast<unsigned>(power - 2); rest != 0; rest >>= 1U, base = base * base) {
        if ((rest & 1U) != 0) slope = slope * base;
    }
    return flipsRe == flipsIm ? LinearMap{slope, {}} : LinearMap{{}, slope};
}

BigStepper::BigStepper(Formula formula, long bits)
    : formula_(formula), base_{BigFloat(bits), BigFloat(bits)}, slope_(base_), first_(bits), second_(bits) {}

void BigStepper::setBits(long bits, BigComplex& z) {
    z.setBits(bits);
    for (BigFloat* scratch : {&base_.re, &base_.im, &first_, &second_}) mpfr_set_prec(*scratch, bits);
}

void BigStepper::step(BigComplex& z, const BigComplex& c) {
    foldAs(z, z);
    raise(z, formula_.power);
    mpfr_add(z.re, z.re, c.re, MPFR_RNDN);
    mpfr_add(z.im, z.im, c.im, MPFR_RNDN);
}

void BigStepper::carry(const BigComplex& z, std::span<BigComplex> tangents) {
    copy(slope_, z);
    foldAs(z, slope_);
    raise(slope_, formula_.power - 1);
    mpfr_mul_si(slope_.re, slope_.re, formula_.power, MPFR_RNDN);
    mpfr_mul_si(slope_.im, slope_.im, formula_.power, MPFR_RNDN);
    for (BigComplex& tangent : tangents) {
        foldAs(z, tangent);
        multiply(tangent, slope_);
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
