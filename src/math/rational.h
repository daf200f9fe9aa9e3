#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>

namespace descant {

/// An exact rational number p/q of any size, from GMP.
using Rational = mpq_class;

inline constexpr long maxRationalDigits = 2000;  ///< The most characters, or decimal places, on each side of a "/".

/// Checks that `input` is a decimal or a quotient such as "1/3", and cleans it like `cleanDecimal`. Throws InputError.
std::string cleanRational(std::string_view input);

/// The exact value of text that `cleanRational` has accepted.
Rational rationalOf(std::string_view clean);

/// Converts to the nearest double. GMP's own conversion truncates instead.
double nearestDouble(const Rational& value);

}  // namespace descant
