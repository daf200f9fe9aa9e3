#include "formula/syntax/functions.h"

#include <algorithm>
#include <bit>

#include "formula/graph/derivative.h"

namespace descant::formula {
namespace {

constexpr long long maxIntegerPower = 1024;

Term cis(Term angle) {
    return makeComplex(angle.apply(Op::Cos), angle.apply(Op::Sin));
}

Term exp(Term z) {
    return re(z).apply(Op::Exp) * cis(im(z));
}

Term arg(Term z) {
    return im(z).apply(Op::Atan2, re(z));
}

Term log(Term z) {
    return makeComplex(abs(z).apply(Op::Log), arg(z));
}

Term sqrt(Term z) {
    if (z.node().isNonNegative) return z.apply(Op::Sqrt);
    // The larger part comes from a sum and the other from a quotient, so nothing cancels.
    const Term larger = ((abs(z) + abs(re(z))) / 2).apply(Op::Sqrt);
    const Term other = choose(equalsZero(larger), larger, im(z) / (larger + larger));
    return choose(less(re(z), z.integer(0)), makeComplex(abs(other), mulSign(im(z), larger)),
                  makeComplex(larger, other));
}

Term sin(Term z) {
    return makeComplex(re(z).apply(Op::Sin) * realCosh(im(z)), re(z).apply(Op::Cos) * im(z).apply(Op::Sinh));
}

Term cos(Term z) {
    return makeComplex(re(z).apply(Op::Cos) * realCosh(im(z)), -(re(z).apply(Op::Sin) * im(z).apply(Op::Sinh)));
}

Term minimum(Term a, Term b) {
    return choose(less(b, a), b, a);
}

Term maximum(Term a, Term b) {
    return choose(less(a, b), b, a);
}

Term tan(Term z) {
    const Term cosine = re(z).apply(Op::Cos);
    if (z.isReal()) return z.apply(Op::Sin) / cosine;
    // Beyond |y| = 40 the result is i or -i to the last digit, and the squares would eventually overflow.
    const Term y = minimum(maximum(im(z), z.integer(-40)), z.integer(40));
    const Term sinh = y.apply(Op::Sinh);
    return makeComplex(re(z).apply(Op::Sin) * cosine, sinh * realCosh(y)) / (cosine * cosine + sinh * sinh);
}

/// Builds -i f(iz), which turns a circular function into its hyperbolic counterpart, and back.
Term turned(Term (*function)(Term), Term z) {
    const Term value = function(timesI(z));
    return z.isReal() ? im(value) : -timesI(value);
}

Term asinh(Term z) {
    const Term signOfRe = mulSign(re(z), z.integer(1));
    const Term value = signOfRe * log(signOfRe * z + sqrt(z * z + 1));
    return z.isReal() ? re(value) : value;
}

Term asin(Term z) {
    return -timesI(asinh(timesI(z)));
}

Term atanh(Term z) {
    return (log(z + 1) - log(1 - z)) / 2;
}

Term atan(Term z) {
    return z.isReal() ? z.apply(Op::Atan2, z.integer(1)) : turned(atanh, z);
}

Term floor(Term z) {
    return makeComplex(re(z).apply(Op::Floor), im(z).apply(Op::Floor));
}

Term round(Term z) {
    const auto nearest = [](Term x) { return mulSign(x, floor(abs(x) + x.integer(1) / 2)); };
    return makeComplex(nearest(re(z)), nearest(im(z)));
}

Term sign(Term z) {
    return choose(equalsZero(abs(z)), z.integer(0), z.isReal() ? mulSign(z, z.integer(1)) : z / abs(z));
}

Term integerPower(Term base, unsigned long long exponent) {
    if (exponent == 0) return base.integer(1);
    // An even power of |z| needs no square root, and so is a polynomial.
    if (base.node().op == Op::Modulus && exponent % 2 == 0) {
        const Term z = base.at(base.node().operands[0]);
        return integerPower(re(z) * re(z) + im(z) * im(z), exponent / 2);
    }
    Term result = base;
    for (auto bit = std::bit_floor(exponent) >> 1U; bit != 0; bit >>= 1U) {
        result = result * result;
        if ((exponent & bit) != 0) result = result * base;
    }
    return result;
}

template <Term (*Build)(Term)>
Term unary(Term z, Term /*unused*/) {
    return Build(z);
}

constexpr Function::Kind nonConformal = Function::Kind::NonConformal;
constexpr Function::Kind realOnly = Function::Kind::RealOnly;

constexpr auto functions = std::to_array<Function>({
    {"sin", unary<sin>},
    {"cos", unary<cos>},
    {"tan", unary<tan>},
    {"cot", [](Term z, Term) { return 1 / tan(z); }},
    {"sec", [](Term z, Term) { return 1 / cos(z); }},
    {"csc", [](Term z, Term) { return 1 / sin(z); }},
    {"sinh", [](Term z, Term) { return turned(sin, z); }},
    {"cosh", [](Term z, Term) { return cos(timesI(z)); }},
    {"tanh", [](Term z, Term) { return turned(tan, z); }},
    {"asin", unary<asin>},
    {"acos", [](Term z, Term) { return z.at(z.graph->pi()) / 2 - asin(z); }},
    {"atan", unary<atan>},
    {"asinh", unary<asinh>},
    {"acosh", [](Term z, Term) { return log(z + sqrt(z + 1) * sqrt(z + -1)); }},
    {"atanh", unary<atanh>},
    {"exp", unary<exp>},
    {"log", unary<log>},
    {"ln", unary<log>},
    {"log2", [](Term z, Term) { return log(z) / log(z.integer(2)); }},
    {"log10", [](Term z, Term) { return log(z) / log(z.integer(10)); }},
    {"sqrt", unary<sqrt>},
    {"sqr", [](Term z, Term) { return z * z; }},
    {"re", [](Term z, Term) { return re(z); }, nonConformal},
    {"im", [](Term z, Term) { return im(z); }, nonConformal},
    {"real", [](Term z, Term) { return re(z); }, nonConformal},
    {"imag", [](Term z, Term) { return im(z); }, nonConformal},
    {"conj", [](Term z, Term) { return conj(z); }, nonConformal},
    {"abs", [](Term z, Term) { return abs(z); }, nonConformal},
    {"arg", unary<arg>, nonConformal},
    {"fold", [](Term z, Term) { return makeComplex(abs(re(z)), abs(im(z))); }, nonConformal},
    {"sign", unary<sign>, nonConformal},
    {"sgn", unary<sign>, nonConformal},
    {"floor", unary<floor>, nonConformal},
    {"ceil", [](Term z, Term) { return -floor(-z); }, nonConformal},
    {"round", unary<round>, nonConformal},
    {"frac", [](Term z, Term) { return z - floor(z); }, nonConformal},
    {"mod", [](Term a, Term b) { return a - b * floor(a / b); }, nonConformal, 2},
    {"min", minimum, realOnly, 2},
    {"max", maximum, realOnly, 2},
    {"atan2", [](Term y, Term x) { return y.apply(Op::Atan2, x); }, realOnly, 2},
});

}  // namespace

std::span<const Function> allFunctions() {
    return functions;
}

const Function* findFunction(std::string_view name) {
    const auto* found = std::ranges::find(functions, name, &Function::name);
    return found == functions.end() ? nullptr : found;
}

Term power(Term base, Term exponent) {
    if (const auto integer = base.graph->integerAt(exponent.id); integer && std::abs(*integer) <= maxIntegerPower) {
        return integerPower(*integer < 0 ? 1 / base : base, static_cast<unsigned long long>(std::abs(*integer)));
    }
    const Node node = base.node();
    if (node.op == Op::Exp) return exp(exponent * base.at(node.operands[0]));
    return choose(equalsZero(abs(base)), equalsZero(abs(exponent)), exp(exponent * log(base)));
}

Term newtonStep(Term function, int variable, bool isConformal) {
    const Term z = function.at(function.graph->input(variable));
    const Term byX = derivative(function, {{variable, z.integer(1).id}});
    if (isConformal) return z - function / byX;
    const Term byY = derivative(function, {{variable, timesI(z.integer(1)).id}});
    const auto cross = [](Term a, Term b) { return re(a) * im(b) - im(a) * re(b); };
    return z - makeComplex(cross(function, byY), cross(byX, function)) / cross(byX, byY);
}

}  // namespace descant::formula
