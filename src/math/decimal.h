#pragma once

#include <string>
#include <string_view>

/// Parses decimal numbers that users type, independently of the locale.
namespace descant {

inline constexpr std::size_t maxDecimalLength = 2'000'000;  ///< In bytes. Longer text is refused.

/// Checks that `input` is a decimal number and returns it with every digit kept. Surrounding spaces are dropped, and a
/// decimal comma and a typographic minus become "." and "-". Throws InputError otherwise; "1,000" is ambiguous.
std::string cleanDecimal(std::string_view input);

/// Parses text that `cleanDecimal` accepts as a finite double. Throws InputError.
double parseReal(std::string_view input);

/// Parses text that `cleanDecimal` accepts as an integer; "1e6" counts as one. Throws InputError.
long long parseInteger(std::string_view input);

/// Removes a trailing degree sign, "deg", "degree" or "degrees" from an angle. Other text is returned unchanged.
std::string_view withoutDegrees(std::string_view input);

/// The number of decimal places in a result of `cleanDecimal`: 3 for "0.250", 100 for "1e-100", and -2 for "1e2".
long decimalPlaces(std::string_view decimal);

}  // namespace descant
