#pragma once

#include <string>
#include <string_view>

namespace descant {

inline constexpr std::size_t maxDecimalLength = 2'000'000;

/// Checks that `typed` is a decimal number and returns it with every digit kept. Blanks around it are dropped, and a
/// decimal comma and a typographic minus become their plain forms. Throws InputError otherwise.
std::string cleanDecimal(std::string_view typed);

/// The same text as a finite double, whatever the locale.
double parseReal(std::string_view typed);

/// The same text as a whole number; "1e6" counts as one.
long long parseInteger(std::string_view typed);

/// An angle without its unit, if it ends in a degree sign, "deg" or "degrees".
std::string_view withoutDegrees(std::string_view typed);

/// How far after the point the last digit of a clean decimal stands: 3 for "0.250", and 100 for "1e-100".
long decimalPlaces(std::string_view decimal);

}  // namespace descant
