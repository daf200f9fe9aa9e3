#include "math/rational.h"

#include "base/error.h"
#include "base/text.h"
#include "math/big_float.h"
#include "math/decimal.h"

namespace descant {
namespace {

Rational exactDecimal(std::string_view decimal) {
    std::string digits(decimal.substr(0, decimal.find_first_of("eE")));
    std::erase_if(digits, [](char letter) { return letter == '.' || letter == '+'; });
    const long places = decimalPlaces(decimal);
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(places)));
    const Rational significand(mpz_class(digits, 10));
    return places < 0 ? Rational(significand * power) : Rational(significand / power);
}

}  // namespace

std::string cleanRational(std::string_view input) {
    std::vector<std::string> parts;
    for (const std::string_view part : split(input, '/')) {
        if (parts.size() == 2) throw InputError("{} is not a number or a fraction", inQuotes(input));
        parts.push_back(cleanDecimal(part));
        if (std::ssize(parts.back()) > maxRationalDigits || std::abs(decimalPlaces(parts.back())) > maxRationalDigits) {
            throw InputError("{} has more than {} digits", inQuotes(input), maxRationalDigits);
        }
    }
    if (parts.size() == 2 && exactDecimal(parts[1]) == 0) throw InputError("{} divides by 0", inQuotes(input));
    return join(parts, "/");
}

Rational rationalOf(std::string_view clean) {
    const std::size_t slash = clean.find('/');
    if (slash == std::string_view::npos) return exactDecimal(clean);
    return exactDecimal(clean.substr(0, slash)) / exactDecimal(clean.substr(slash + 1));
}

double nearestDouble(const Rational& value) {
    BigFloat rounded(53);
    mpfr_set_q(rounded, value.get_mpq_t(), MPFR_RNDN);
    return rounded.toDouble();
}

}  // namespace descant
