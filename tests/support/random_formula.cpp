#include "support/random_formula.h"

#include <fmt/format.h>

#include <numbers>

namespace descant::test {
namespace {

struct Operation {
    const char* pattern;
    Plain (*value)(Plain a, Plain b);
};

Plain byParts(Plain a, long double (*function)(long double)) {
    return {function(a.real()), function(a.imag())};
}

/// Returns 1 / a, or NaN for a huge `a`, since no result is promised once an intermediate value has overflowed.
Plain inverse(Plain a) {
    return std::abs(a) < 1e30L ? 1.0L / a : NAN;
}

const auto operations = std::to_array<Operation>({
    {"({} + {})", [](Plain a, Plain b) { return a + b; }},
    {"({} - {})", [](Plain a, Plain b) { return a - b; }},
    {"({} * {})", [](Plain a, Plain b) { return a * b; }},
    {"({} / {})", [](Plain a, Plain b) { return a / b; }},
    {"(({})({}))", [](Plain a, Plain b) { return a * b; }},
    {"({0} * {1} + {0})", [](Plain a, Plain b) { return a * b + a; }},
    {"(-{}^2 + {})", [](Plain a, Plain b) { return b - a * a; }},
    {"({}^5)", [](Plain a, Plain) { return std::pow(a, 5); }},
    {"({}^-3)", [](Plain a, Plain) { return std::pow(a, -3); }},
    {"({}^{})", [](Plain a, Plain b) { return std::pow(a, b); }},
    {"(|{}|^2)", [](Plain a, Plain) { return Plain(std::norm(a)); }},
    {"(re({0}) < im({1}) ? {0} : {1})", [](Plain a, Plain b) { return a.real() < b.imag() ? a : b; }},
    {"if(|{0}| > 1 and not re({1}) >= 0, {0}, 2)", [](Plain a, Plain b) { return abs(a) > 1 && b.real() < 0 ? a : 2; }},
    {"min(re({}), im({}))", [](Plain a, Plain b) { return Plain(std::min(a.real(), b.imag())); }},
    {"max(re({}), re({}))", [](Plain a, Plain b) { return Plain(std::max(a.real(), b.real())); }},
    {"atan2(re({}), re({}))", [](Plain a, Plain b) { return Plain(std::atan2(a.real(), b.real())); }},
    {"mod({}, {})", [](Plain a, Plain b) { return a - b * byParts(a / b, floorl); }},
    {"sin({})", [](Plain a, Plain) { return std::sin(a); }},
    {"cos({})", [](Plain a, Plain) { return std::cos(a); }},
    {"tan({})", [](Plain a, Plain) { return std::tan(a); }},
    {"cot({})", [](Plain a, Plain) { return 1.0L / std::tan(a); }},
    {"sec({})", [](Plain a, Plain) { return inverse(std::cos(a)); }},
    {"csc({})", [](Plain a, Plain) { return inverse(std::sin(a)); }},
    {"sinh({})", [](Plain a, Plain) { return std::sinh(a); }},
    {"cosh({})", [](Plain a, Plain) { return std::cosh(a); }},
    {"tanh({})", [](Plain a, Plain) { return std::tanh(a); }},
    {"asin({})", [](Plain a, Plain) { return std::asin(a); }},
    {"acos({})", [](Plain a, Plain) { return std::acos(a); }},
    {"atan({})", [](Plain a, Plain) { return std::atan(a); }},
    {"asinh({})", [](Plain a, Plain) { return std::asinh(a); }},
    {"acosh({})", [](Plain a, Plain) { return std::acosh(a); }},
    {"atanh({})", [](Plain a, Plain) { return std::atanh(a); }},
    {"exp({})", [](Plain a, Plain) { return std::exp(a); }},
    {"log({})", [](Plain a, Plain) { return std::log(a); }},
    {"log2({})", [](Plain a, Plain) { return std::log(a) / std::numbers::ln2_v<long double>; }},
    {"log10({})", [](Plain a, Plain) { return std::log10(a); }},
    {"sqrt({})", [](Plain a, Plain) { return std::sqrt(a); }},
    {"sqr({})", [](Plain a, Plain) { return a * a; }},
    {"re({})", [](Plain a, Plain) { return Plain(a.real()); }},
    {"im({})", [](Plain a, Plain) { return Plain(a.imag()); }},
    {"conj({})", [](Plain a, Plain) { return std::conj(a); }},
    {"abs({})", [](Plain a, Plain) { return Plain(std::abs(a)); }},
    {"arg({})", [](Plain a, Plain) { return Plain(std::arg(a)); }},
    {"fold({})", [](Plain a, Plain) { return byParts(a, fabsl); }},
    {"sign({})", [](Plain a, Plain) { return a / std::abs(a); }},
    {"floor({})", [](Plain a, Plain) { return byParts(a, floorl); }},
    {"ceil({})", [](Plain a, Plain) { return byParts(a, ceill); }},
    {"round({})", [](Plain a, Plain) { return byParts(a, roundl); }},
    {"frac({})", [](Plain a, Plain) { return a - byParts(a, floorl); }},
});

/// The leaves of an expression. Their two arguments are z and c.
const auto leaves = std::to_array<Operation>({
    {"z", [](Plain z, Plain) { return z; }},
    {"z", [](Plain z, Plain) { return z; }},
    {"(2z)", [](Plain z, Plain) { return z + z; }},
    {"(iz)", [](Plain z, Plain) { return z * Plain(0, 1); }},
    {"c", [](Plain, Plain c) { return c; }},
    {"x", [](Plain z, Plain) { return Plain(z.real()); }},
    {"y", [](Plain z, Plain) { return Plain(z.imag()); }},
    {"0.7", [](Plain, Plain) { return Plain(0.7L); }},
    {"(1 - 0.3i)", [](Plain, Plain) { return Plain(1, -0.3L); }},
    {"pi", [](Plain, Plain) { return Plain(std::numbers::pi_v<long double>); }},
    {"e", [](Plain, Plain) { return Plain(std::numbers::e_v<long double>); }},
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
        return {leaf.pattern, [&leaf](Plain z, Plain c, const Round& round) { return round(leaf.value(z, c)); }};
    }
    // Arithmetic comes up as often as all the functions together.
    const Operation& operation = operations[random() % (random() % 2 == 0 ? 7 : operations.size())];
    const RandomFormula a = draw(random, depth - 1);
    const RandomFormula b = draw(random, static_cast<int>(random() % static_cast<unsigned>(depth)));
    return {fmt::format(fmt::runtime(operation.pattern), a.text, b.text),
            [&operation, a = a.value, b = b.value](Plain z, Plain c, const Round& round) {
                return round(operation.value(a(z, c, round), b(z, c, round)));
            }};
}

RandomPolynomial::RandomPolynomial(std::mt19937& random) {
    struct Piece {
        Exact factor;
        const Variant* variant;
        long long power;
    };
    std::vector<std::vector<Piece>> steps(random() % 3 == 0 ? 2 + random() % 2 : 1);
    for (std::vector<Piece>& pieces : steps) {
        const Variant* usual = &variants[random() % variants.size()];
        const auto degree = static_cast<long long>(2 + random() % 3);
        recipe.order = std::max(recipe.order, degree);
        for (long long power = degree; power > 0; --power) {
            if (power < degree && random() % 2 == 0) continue;
            const auto part = [&] { return (static_cast<double>(random() % 13) - 6) / 8; };
            const Exact factor = power == degree ? Exact(1) : Exact{part(), part()};
            pieces.push_back({factor, random() % 4 == 0 ? &variants[random() % variants.size()] : usual, power});
            text += fmt::format("({} + {}i){}^{} + ", factor.x.toDouble(), factor.y.toDouble(),
                                pieces.back().variant->pattern, power);
        }
        text += "c; ";
    }
    recipe.step = [steps](const Exact& z, const Exact& c, std::int64_t n) {
        Exact sum = c;
        for (const auto& [factor, variant, power] : steps[static_cast<std::size_t>(n) % steps.size()]) {
            sum = sum + factor * (power == 1 ? variant->value(z, c) : pow(variant->value(z, c), power));
        }
        return sum;
    };
}

}  // namespace descant::test
