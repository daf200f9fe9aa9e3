#include "support/exact_number.h"

namespace descant::test {
namespace {

constexpr mpfr_rnd_t nearest = MPFR_RNDN;

Exact resultFor(const Exact& a, const Exact& b) {
    const long bits = std::max(a.x.bits(), b.x.bits());
    return {BigFloat(bits), BigFloat(bits)};
}

}  // namespace

Exact operator+(const Exact& a, const Exact& b) {
    Exact sum = resultFor(a, b);
    mpfr_add(sum.x, a.x, b.x, nearest);
    mpfr_add(sum.y, a.y, b.y, nearest);
    return sum;
}

Exact operator-(const Exact& a, const Exact& b) {
    Exact rest = resultFor(a, b);
    mpfr_sub(rest.x, a.x, b.x, nearest);
    mpfr_sub(rest.y, a.y, b.y, nearest);
    return rest;
}

Exact operator*(const Exact& a, const Exact& b) {
    Exact product = resultFor(a, b);
    mpfr_fmms(product.x, a.x, b.x, a.y, b.y, nearest);
    mpfr_fmma(product.y, a.x, b.y, a.y, b.x, nearest);
    return product;
}

Exact operator/(const Exact& a, const Exact& b) {
    const Exact divisor = resultFor(a, b) + b;
    const Exact norm = divisor * conj(divisor);
    Exact quotient = a * conj(divisor);
    mpfr_div(quotient.x, quotient.x, norm.x, nearest);
    mpfr_div(quotient.y, quotient.y, norm.x, nearest);
    return quotient;
}

Exact pow(const Exact& z, long long power) {
    if (power == 1) return z;
    const Exact root = pow(z, power / 2);
    return power % 2 == 0 ? root * root : root * root * z;
}

Exact conj(Exact z) {
    mpfr_neg(z.y, z.y, nearest);
    return z;
}

Exact absRe(Exact z) {
    mpfr_setsign(z.x, z.x, 0, nearest);
    return z;
}

Exact absIm(Exact z) {
    mpfr_setsign(z.y, z.y, 0, nearest);
    return z;
}

Exact sin(const Exact& z) {
    Exact circular = z;
    Exact hyperbolic = z;
    mpfr_sin_cos(circular.x, circular.y, z.x, nearest);
    mpfr_sinh_cosh(hyperbolic.y, hyperbolic.x, z.y, nearest);
    mpfr_mul(circular.x, circular.x, hyperbolic.x, nearest);
    mpfr_mul(circular.y, circular.y, hyperbolic.y, nearest);
    return circular;
}

}  // namespace descant::test
