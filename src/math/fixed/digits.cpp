#include "math/fixed/digits.h"

#include "base/non_copyable.h"

namespace descant {
namespace {

/// Owns a GMP integer.
class BigInteger : NonCopyable {
public:
    BigInteger() { mpz_init(&value_); }
    ~BigInteger() { mpz_clear(&value_); }

    mpz_ptr get() { return &value_; }

private:
    __mpz_struct value_{};
};

// GMP's import and export skip the unused high bits of each word, which it calls nails.
constexpr int mostSignificantFirst = 1;
constexpr int leastSignificantFirst = -1;

}  // namespace

std::vector<std::int64_t> DigitFormat::digitsOf(const BigFloat& value, std::size_t count) const {
    BigFloat scaled = value;
    mpfr_mul_2si(scaled, scaled, -exponentOfDigit(count - 1), MPFR_RNDN);
    BigInteger integer;
    mpfr_get_z(integer.get(), scaled, MPFR_RNDN);
    const auto bits = static_cast<std::size_t>(digitBits);
    std::vector<std::int64_t> magnitude(std::max(count, mpz_sizeinbase(integer.get(), 2) / bits + 1) + 1);
    mpz_export(magnitude.data(), nullptr, leastSignificantFirst, sizeof(std::int64_t), 0, 64 - bits, integer.get());

    const std::int64_t sign = mpz_sgn(integer.get());
    const std::int64_t base = std::int64_t{1} << bits;
    std::vector<std::int64_t> digits(count);
    std::int64_t carry = 0;
    for (std::size_t place = 0; place + 1 < count; ++place) {
        const std::int64_t digit = magnitude[place] + carry;
        carry = digit >= base / 2 ? 1 : 0;
        digits[count - 1 - place] = sign * (digit - carry * base);
    }
    for (std::size_t place = magnitude.size(); place-- >= count;) digits[0] = digits[0] * base + magnitude[place];
    digits[0] = sign * (digits[0] + carry);
    return digits;
}

BigFloat DigitFormat::valueOf(std::span<const std::int64_t> digits) const {
    // Carrying makes every digit but the first one non-negative, as GMP needs.
    std::vector<std::int64_t> rest(digits.begin() + 1, digits.end());
    const auto bits = static_cast<std::size_t>(digitBits);
    std::int64_t carry = 0;
    for (std::size_t index = rest.size(); index-- > 0;) {
        const std::int64_t digit = rest[index] + carry;
        carry = digit >> bits;
        rest[index] = digit - carry * (std::int64_t{1} << bits);
    }
    const std::int64_t first = digits.front() + carry;
    const std::int64_t firstMagnitude = std::abs(first);
    BigInteger high;
    BigInteger low;
    mpz_import(high.get(), 1, mostSignificantFirst, sizeof firstMagnitude, 0, 0, &firstMagnitude);
    mpz_mul_2exp(high.get(), high.get(), bits * rest.size());
    mpz_import(low.get(), rest.size(), mostSignificantFirst, sizeof(std::int64_t), 0, 64 - bits, rest.data());
    (first < 0 ? mpz_sub : mpz_add)(low.get(), low.get(), high.get());

    BigFloat value(static_cast<long>(64 + bits * rest.size()));
    mpfr_set_z_2exp(value, low.get(), exponentOfDigit(rest.size()), MPFR_RNDN);
    return value;
}

}  // namespace descant
