#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>

namespace descant {

using Rational = mpq_class;

inline constexpr long maxRationalDigits = 2000;

/// Checks that `typed` is a decimal, or two with a slash between, and returns it in plain form. Throws InputError.
std::string cleanRational(std::string_view typed);

/// The exact value of text that `cleanRational` has accepted.
Rational rationalOf(std::string_view clean);

/// Rounded to the nearest, which GMP's own conversion is not.
double nearestDouble(const Rational& value);

}  // namespace descant
