#pragma once

#include <mpfr.h>

#include <glm/vec2.hpp>
#include <string>

#include "math/float_exp.h"

namespace descant {

/// An arbitrary-precision real number that owns an MPFR value. It converts implicitly to MPFR's pointer types, so do
/// arithmetic by passing it to the mpfr_ functions. `bits` is always the precision of the mantissa.
class BigFloat {
public:
    BigFloat() : BigFloat(64) {}
    explicit BigFloat(long bits);
    BigFloat(FloatExp value, long bits);
    /// Parses `decimal`, which must be text that `cleanDecimal` has accepted.
    BigFloat(const std::string& decimal, long bits);
    BigFloat(const BigFloat& other);
    BigFloat(BigFloat&& other) noexcept;
    BigFloat& operator=(BigFloat other) noexcept;
    ~BigFloat();

    // NOLINTBEGIN(google-explicit-constructor)
    operator mpfr_ptr() { return &value_; }
    operator mpfr_srcptr() const { return &value_; }
    // NOLINTEND(google-explicit-constructor)

    [[nodiscard]] long bits() const { return mpfr_get_prec(&value_); }
    void setBits(long bits);  ///< Changes the precision, and rounds the value to it.

    [[nodiscard]] bool isZero() const { return mpfr_zero_p(&value_); }
    [[nodiscard]] bool isFinite() const { return mpfr_number_p(&value_) != 0; }
    /// Rounds to a 53-bit mantissa. Infinity and NaN give 2^1024, which exceeds every bailout radius.
    [[nodiscard]] FloatExp toFloatExp() const;
    [[nodiscard]] double toDouble() const { return mpfr_get_d(&value_, MPFR_RNDN); }
    /// Formats the value as a decimal, rounded to `digits` significant digits, without trailing zeros.
    [[nodiscard]] std::string toText(long digits) const;

    BigFloat& operator+=(FloatExp offset);

private:
    __mpfr_struct value_{};
};

/// Returns a - b, correctly rounded to 53 bits however many leading digits the two have in common.
FloatExp difference(const BigFloat& a, const BigFloat& b);

/// The precision, in bits, that is enough to keep every digit of `decimal`.
long bitsForDecimal(const std::string& decimal);

FloatExp floatExpFromText(const std::string& decimal);  ///< `decimal` must come from `cleanDecimal`.
std::string toText(FloatExp value, int digits);         ///< `digits` counts significant digits.

/// An arbitrary-precision complex number.
struct BigComplex {
    BigFloat re;
    BigFloat im;

    [[nodiscard]] ComplexExp toFloatExp() const { return ComplexExp::of(re.toFloatExp(), im.toFloatExp()); }
    [[nodiscard]] glm::dvec2 toDoubles() const { return {re.toDouble(), im.toDouble()}; }
    [[nodiscard]] bool isFinite() const { return re.isFinite() && im.isFinite(); }
    void setBits(long bits) {
        re.setBits(bits);
        im.setBits(bits);
    }
    BigComplex& operator+=(const ComplexExp& offset) {
        re += offset.real();
        im += offset.imag();
        return *this;
    }
};

inline ComplexExp difference(const BigComplex& a, const BigComplex& b) {
    return ComplexExp::of(difference(a.re, b.re), difference(a.im, b.im));
}

}  // namespace descant
