#include "families/solids/digits.h"

#include <gmpxx.h>

namespace descant::solids {
namespace {

/// The digits summed by `fraction`, which are enough to fill a double in any base.
constexpr long fractionDigits = 53;

}  // namespace

Digits::Digits(const BigPoint& point, int base, long levels) : base_(base) {
    const auto digitCount = static_cast<std::size_t>(levels + fractionDigits + 1);
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), static_cast<unsigned long>(base), digitCount);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        BigFloat scaled(point[axis].bits() + static_cast<long>(mpz_sizeinbase(scale.get_mpz_t(), 2)));
        mpfr_mul_z(scaled, point[axis], scale.get_mpz_t(), MPFR_RNDN);
        mpz_class all;
        mpz_class integerPart;
        mpz_class rest;
        mpfr_get_z(all.get_mpz_t(), scaled, MPFR_RNDD);
        mpz_fdiv_qr(integerPart.get_mpz_t(), rest.get_mpz_t(), all.get_mpz_t(), scale.get_mpz_t());
        integerPart_[static_cast<int>(axis)] = integerPart.get_d();
        digits_[axis] = rest.get_str(base);
        digits_[axis].insert(0, digitCount - digits_[axis].size(), '0');
    }
}

glm::dvec3 Digits::digit(long level) const {
    const auto at = static_cast<std::size_t>(level);
    return {digits_[0][at] - '0', digits_[1][at] - '0', digits_[2][at] - '0'};
}

glm::dvec3 Digits::fraction(long level) const {
    glm::dvec3 sum(0);
    const double shrink = 1 / base_;
    for (long index = level + fractionDigits; index >= level; --index) sum = (sum + digit(index)) * shrink;
    return sum;
}

}  // namespace descant::solids
