#include "support/random_formula.h"

#include <fmt/format.h>

#include <numbers>

namespace descant::test {
namespace {

struct Operation {
    const char* pattern;
    LongComplex (*value)(LongComplex a, LongComplex b);
};

LongComplex byParts(LongComplex a, long double (*function)(long double)) {
    return {function(a.real()), function(a.imag())};
}

/// Returns 1 / a, or NaN for a huge `a`, since no result is promised once an intermediate value has overflowed.
LongComplex inverse(LongComplex a) {
    return std::abs(a) < 1e30L ? 1.0L / a : NAN;
}

const auto operations = std::to_array<Operation>({
    {"({} + {})", [](LongComplex a, LongComplex b) { return a + b; }},
    {"({} - {})", [](LongComplex a, LongComplex b) { return a - b; }},
    {"({} * {})", [](LongComplex a, LongComplex b) { return a * b; }},
    {"({} / {})", [](LongComplex a, LongComplex b) { return a / b; }},
    {"(({})({}))", [](LongComplex a, LongComplex b) { return a * b; }},
    {"({0} * {1} + {0})", [](LongComplex a, LongComplex b) { return a * b + a; }},
    {"(-{}^2 + {})", [](LongComplex a, LongComplex b) { return b - a * a; }},
    {"({}^5)", [](LongComplex a, LongComplex) { return std::pow(a, 5); }},
    {"({}^-3)", [](LongComplex a, LongComplex) { return std::pow(a, -3); }},
    {"({}^{})", [](LongComplex a, LongComplex b) { return std::pow(a, b); }},
    {"(|{}|^2)", [](LongComplex a, LongComplex) { return LongComplex(std::norm(a)); }},
    {"(re({0}) < im({1}) ? {0} : {1})", [](LongComplex a, LongComplex b) { return a.real() < b.imag() ? a : b; }},
    {"if(|{0}| > 1 and not re({1}) >= 0, {0}, 2)",
     [](LongComplex a, LongComplex b) { return abs(a) > 1 && b.real() < 0 ? a : 2; }},
    {"min(re({}), im({}))", [](LongComplex a, LongComplex b) { return LongComplex(std::min(a.real(), b.imag())); }},
    {"max(re({}), re({}))", [](LongComplex a, LongComplex b) { return LongComplex(std::max(a.real(), b.real())); }},
    {"atan2(re({}), re({}))", [](LongComplex a, LongComplex b) { return LongComplex(std::atan2(a.real(), b.real())); }},
    {"mod({}, {})", [](LongComplex a, LongComplex b) { return a - b * byParts(a / b, floorl); }},
    {"sin({})", [](LongComplex a, LongComplex) { return std::sin(a); }},
    {"cos({})", [](LongComplex a, LongComplex) { return std::cos(a); }},
    {"tan({})", [](LongComplex a, LongComplex) { return std::tan(a); }},
    {"cot({})", [](LongComplex a, LongComplex) { return 1.0L / std::tan(a); }},
    {"sec({})", [](LongComplex a, LongComplex) { return inverse(std::cos(a)); }},
    {"csc({})", [](LongComplex a, LongComplex) { return inverse(std::sin(a)); }},
    {"sinh({})", [](LongComplex a, LongComplex) { return std::sinh(a); }},
    {"cosh({})", [](LongComplex a, LongComplex) { return std::cosh(a); }},
    {"tanh({})", [](LongComplex a, LongComplex) { return std::tanh(a); }},
    {"asin({})", [](LongComplex a, LongComplex) { return std::asin(a); }},
    {"acos({})", [](LongComplex a, LongComplex) { return std::acos(a); }},
    {"atan({})", [](LongComplex a, LongComplex) { return std::atan(a); }},
    {"asinh({})", [](LongComplex a, LongComplex) { return std::asinh(a); }},
    {"acosh({})", [](LongComplex a, LongComplex) { return std::acosh(a); }},
    {"atanh({})", [](LongComplex a, LongComplex) { return std::atanh(a); }},
    {"exp({})", [](LongComplex a, LongComplex) { return std::exp(a); }},
    {"log({})", [](LongComplex a, LongComplex) { return std::log(a); }},
    {"log2({})", [](LongComplex a, LongComplex) { return std::log(a) / std::numbers::ln2_v<long double>; }},
    {"log10({})", [](LongComplex a, LongComplex) { return std::log10(a); }},
    {"sqrt({})", [](LongComplex a, LongComplex) { return std::sqrt(a); }},
    {"sqr({})", [](LongComplex a, LongComplex) { return a * a; }},
    {"re({})", [](LongComplex a, LongComplex) { return LongComplex(a.real()); }},
    {"im({})", [](LongComplex a, LongComplex) { return LongComplex(a.imag()); }},
    {"conj({})", [](LongComplex a, LongComplex) { return std::conj(a); }},
    {"abs({})", [](LongComplex a, LongComplex) { return LongComplex(std::abs(a)); }},
    {"arg({})", [](LongComplex a, LongComplex) { return LongComplex(std::arg(a)); }},
    {"fold({})", [](LongComplex a, LongComplex) { return byParts(a, fabsl); }},
    {"sign({})", [](LongComplex a, LongComplex) { return a / std::abs(a); }},
    {"floor({})", [](LongComplex a, LongComplex) { return byParts(a, floorl); }},
    {"ceil({})", [](LongComplex a, LongComplex) { return byParts(a, ceill); }},
    {"round({})", [](LongComplex a, LongComplex) { return byParts(a, roundl); }},
    {"frac({})", [](LongComplex a, LongComplex) { return a - byParts(a, floorl); }},
});

/// The leaves of an expression. Their two arguments are z and c.
const auto leaves = std::to_array<Operation>({
    {"z", [](LongComplex z, LongComplex) { return z; }},
    {"z", [](LongComplex z, LongComplex) { return z; }},
    {"(2z)", [](LongComplex z, LongComplex) { return z + z; }},
    {"(iz)", [](LongComplex z, LongComplex) { return z * LongComplex(0, 1); }},
    {"c", [](LongComplex, LongComplex c) { return c; }},
    {"x", [](LongComplex z, LongComplex) { return LongComplex(z.real()); }},
    {"y", [](LongComplex z, LongComplex) { return LongComplex(z.imag()); }},
    {"0.7", [](LongComplex, LongComplex) { return LongComplex(0.7L); }},
    {"(1 - 0.3i)", [](LongComplex, LongComplex) { return LongComplex(1, -0.3L); }},
    {"pi", [](LongComplex, LongComplex) { return LongComplex(std::numbers::pi_v<long double>); }},
    {"e", [](LongComplex, LongComplex) { return LongComplex(std::numbers::e_v<long double>); }},
});

struct Variant {
    const char* pattern;
    Exact (*value)(const Exact& z, const Exact& c);
};

const auto variants = std::to_array<Variant>({
    {"z", [](const Exact& z, const Exact&) { return z; }},
    {"z", [](const Exact& z, const Exact&) { return z; }},
    {"z", [](const Exact& z, const Exact&) { return z; }},
    {"conj(z)", [](const Exact& z, const Exact&) { return conj(z); }},
    {"fold(z)", [](const Exact& z, const Exact&) { return absRe(absIm(z)); }},
    {"(|x| + iy)", [](const Exact& z, const Exact&) { return absRe(z); }},
    {"(z + 0.25c)", [](const Exact& z, const Exact& c) { return z + 0.25 * c; }},
});

}  // namespace

RandomFormula RandomFormula::draw(std::mt19937& random, int depth) {
    if (depth == 0) {
        const Operation& leaf = leaves[random() % leaves.size()];
        return {leaf.pattern,
                [&leaf](LongComplex z, LongComplex c, const Round& round) { return round(leaf.value(z, c)); }};
    }
    // Arithmetic comes up as often as all the functions together.
    const Operation& operation = operations[random() % (random() % 2 == 0 ? 7 : operations.size())];
    const RandomFormula a = draw(random, depth - 1);
    const RandomFormula b = draw(random, static_cast<int>(random() % static_cast<unsigned>(depth)));
    return {fmt::format(fmt::runtime(operation.pattern), a.text, b.text),
            [&operation, a = a.value, b = b.value](LongComplex z, LongComplex c, const Round& round) {
                return round(operation.value(a(z, c, round), b(z, c, round)));
            }};
}

RandomPolynomial::RandomPolynomial(std::mt19937& random) {
    struct Summand {
        Exact factor;
        const Variant* variant;
        long long power;
    };
    std::vector<std::vector<Summand>> steps(random() % 3 == 0 ? 2 + random() % 2 : 1);
    for (std::vector<Summand>& summands : steps) {
        const Variant* usual = &variants[random() % variants.size()];
        const auto degree = static_cast<long long>(2 + random() % 3);
        exactFormula.order = std::max(exactFormula.order, degree);
        for (long long power = degree; power > 0; --power) {
            if (power < degree && random() % 2 == 0) continue;
            const auto part = [&] { return (static_cast<double>(random() % 13) - 6) / 8; };
            const Exact factor = power == degree ? Exact(1) : Exact{part(), part()};
            summands.push_back({factor, random() % 4 == 0 ? &variants[random() % variants.size()] : usual, power});
            text += fmt::format("({} + {}i){}^{} + ", factor.x.toDouble(), factor.y.toDouble(),
                                summands.back().variant->pattern, power);
        }
        text += "c; ";
    }
    exactFormula.step = [steps](const Exact& z, const Exact& c, std::int64_t n) {
        Exact sum = c;
        for (const auto& [factor, variant, power] : steps[static_cast<std::size_t>(n) % steps.size()]) {
            sum = sum + factor * (power == 1 ? variant->value(z, c) : pow(variant->value(z, c), power));
        }
        return sum;
    };
}

}  // namespace descant::test
