#include "math/big_float.h"

#include <fmt/core.h>

#include <memory>

namespace descant {

BigFloat::BigFloat(long bits) {
    mpfr_init2(&value_, bits);
    mpfr_set_zero(&value_, 1);
}

BigFloat::BigFloat(FloatExp value, long bits) : BigFloat(bits) {
    if (value == 0) return;
    mpfr_set_d(&value_, value.mantissa(), MPFR_RNDN);
    mpfr_mul_2si(&value_, &value_, value.exponent(), MPFR_RNDN);
}

BigFloat::BigFloat(const std::string& decimal, long bits) : BigFloat(bits) {
    mpfr_set_str(&value_, decimal.c_str(), 10, MPFR_RNDN);
}

BigFloat::BigFloat(const BigFloat& other) : BigFloat(other.bits()) {
    mpfr_set(&value_, &other.value_, MPFR_RNDN);
}

BigFloat::BigFloat(BigFloat&& other) noexcept : BigFloat() {
    mpfr_swap(&value_, &other.value_);
}

BigFloat& BigFloat::operator=(BigFloat other) noexcept {
    mpfr_swap(&value_, &other.value_);
    return *this;
}

BigFloat::~BigFloat() {
    mpfr_clear(&value_);
}

void BigFloat::setBits(long bits) {
    mpfr_prec_round(&value_, bits, MPFR_RNDN);
}

FloatExp BigFloat::toFloatExp() const {
    if (!isFinite()) return {1, 1024};
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, &value_, MPFR_RNDN);
    return {mantissa, exponent};
}

std::string BigFloat::toText(long digits) const {
    if (mpfr_zero_p(&value_) || digits < 1) return "0";
    mpfr_exp_t point = 0;  // The value is 0.DIGITS x 10^point.
    const std::unique_ptr<char, decltype(&mpfr_free_str)> raw(
        mpfr_get_str(nullptr, &point, 10, static_cast<std::size_t>(digits), &value_, MPFR_RNDN), mpfr_free_str);
    std::string text = raw.get();
    const std::string sign = text.front() == '-' ? "-" : "";
    text.erase(0, sign.size());
    text.erase(text.find_last_not_of('0') + 1);

    const auto length = static_cast<long>(text.size());
    if (point < -3 || point > 15) {
        if (length > 1) text.insert(1, ".");
        return fmt::format("{}{}e{}", sign, text, point - 1);
    }
    if (point <= 0) return sign + "0." + std::string(static_cast<std::size_t>(-point), '0') + text;
    if (point >= length) return sign + text + std::string(static_cast<std::size_t>(point - length), '0');
    return sign + text.insert(static_cast<std::size_t>(point), ".");
}

BigFloat& BigFloat::operator+=(FloatExp offset) {
    mpfr_add(&value_, &value_, BigFloat(offset, 53), MPFR_RNDN);
    return *this;
}

FloatExp difference(const BigFloat& a, const BigFloat& b) {
    BigFloat result(53);
    mpfr_sub(result, a, b, MPFR_RNDN);
    return result.toFloatExp();
}

long bitsForDecimal(const std::string& decimal) {
    return static_cast<long>(decimal.size()) * 10 / 3 + 64;
}

FloatExp floatExpFromText(const std::string& decimal) {
    return BigFloat(decimal, 53).toFloatExp();
}

std::string toText(FloatExp value, int digits) {
    return BigFloat(value, 53).toText(digits);
}

}  // namespace descant
