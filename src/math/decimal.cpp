#include "math/decimal.h"

#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "math/big_float.h"

namespace descant {
namespace {

constexpr std::size_t maxExponentDigits = 7;

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

bool takeOneOf(std::string_view& text, std::string_view characters) {
    if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
    text.remove_prefix(1);
    return true;
}

/// True for a number such as "1,000", which means a thousand in some countries and one in others.
bool commaIsAmbiguous(std::string_view integerPart, std::string_view fraction, std::string_view rest) {
    return rest.empty() && fraction.size() == 3 && !integerPart.empty() && integerPart.size() <= 3 &&
           integerPart.front() != '0';
}

}  // namespace

std::string cleanDecimal(std::string_view input) {
    if (input.size() > maxDecimalLength) throw InputError("a number may have at most {} digits", maxDecimalLength);
    const std::string clean(trim(withAsciiPunctuation(input)));
    std::string_view rest = clean;
    takeOneOf(rest, "+-");
    const std::string_view integerPart = takeDigits(rest);
    const bool comma = rest.starts_with(',');
    const std::string_view fraction = takeOneOf(rest, ".,") ? takeDigits(rest) : "";
    if (comma && commaIsAmbiguous(integerPart, fraction, rest)) {
        throw InputError("the comma in {} is ambiguous: write a point, or leave it out", inQuotes(input));
    }
    bool valid = !integerPart.empty() || !fraction.empty();
    if (takeOneOf(rest, "eE")) {
        takeOneOf(rest, "+-");
        const std::string_view exponent = takeDigits(rest);
        valid = valid && !exponent.empty();
        const std::size_t zeros = std::min(exponent.find_first_not_of('0'), exponent.size());
        if (exponent.size() - zeros > maxExponentDigits) {
            throw InputError("the exponent of {} has more than {} digits", inQuotes(input), maxExponentDigits);
        }
    }
    if (!valid || !rest.empty()) throw InputError("{} is not a number", inQuotes(input));
    return replaceAll(clean, ",", ".");
}

std::string_view withoutDegrees(std::string_view input) {
    const std::string_view text = trim(input);
    // Keyboards without a degree sign have the masculine ordinal or the ring above, which look the same.
    for (const std::string_view unit : {"\u00B0", "\u00BA", "\u02DA", "deg", "degree", "degrees"}) {
        if (text.size() > unit.size() && lowerCase(text.substr(text.size() - unit.size())) == unit)
            return trim(text.substr(0, text.size() - unit.size()));
    }
    return input;
}

long decimalPlaces(std::string_view decimal) {
    const std::size_t end = std::min(decimal.find_first_of("eE"), decimal.size());
    const std::size_t point = std::min(decimal.find('.'), end - 1);
    const long long exponent = end == decimal.size() ? 0 : parseInteger(decimal.substr(end + 1));
    return static_cast<long>(end - point - 1) - static_cast<long>(exponent);
}

double parseReal(std::string_view input) {
    const double value = BigFloat(cleanDecimal(input), 53).toDouble();
    if (!std::isfinite(value)) throw InputError("{} is too large", inQuotes(input));
    return value;
}

long long parseInteger(std::string_view input) {
    const std::string clean = cleanDecimal(input);
    const BigFloat value(clean, bitsForDecimal(clean));
    if (mpfr_integer_p(value) == 0) throw InputError("{} is not a whole number", inQuotes(input));
    if (mpfr_fits_slong_p(value, MPFR_RNDN) == 0) throw InputError("{} is too large", inQuotes(input));
    return mpfr_get_si(value, MPFR_RNDN);
}

}  // namespace descant
