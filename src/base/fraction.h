#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>

namespace descant {

using Fraction = mpq_class;

inline constexpr long maxFractionDigits = 2000;

/// Checks that `typed` is a decimal, or two with a slash between, and returns it in plain form. Throws InputError.
std::string cleanFraction(std::string_view typed);

/// The exact value of text that `cleanFraction` has accepted.
Fraction fractionOf(std::string_view clean);

/// Rounded to the nearest, which GMP's own conversion is not.
double nearestDouble(const Fraction& value);

}  // namespace descant
