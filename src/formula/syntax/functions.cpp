#include "formula/syntax/functions.h"

#include <algorithm>
#include <bit>

#include "formula/graph/derivative.h"

namespace descant::formula {
namespace {

constexpr long long largestWholePower = 1024;

Term unitAt(Term angle) {
    return join(angle.apply(Op::Cos), angle.apply(Op::Sin));
}

Term exp(Term z) {
    return re(z).apply(Op::Exp) * unitAt(im(z));
}

Term arg(Term z) {
    return im(z).apply(Op::Atan2, re(z));
}

Term log(Term z) {
    return join(abs(z).apply(Op::Log), arg(z));
}

Term sqrt(Term z) {
    if (z.node().isNonNegative) return z.apply(Op::Sqrt);
    // The larger part comes from a sum and the other from a quotient, so nothing cancels.
    const Term larger = ((abs(z) + abs(re(z))) / 2).apply(Op::Sqrt);
    const Term other = choose(isNought(larger), larger, im(z) / (larger + larger));
    return choose(less(re(z), z.whole(0)), join(abs(other), flipped(im(z), larger)), join(larger, other));
}

Term sin(Term z) {
    return join(re(z).apply(Op::Sin) * realCosh(im(z)), re(z).apply(Op::Cos) * im(z).apply(Op::Sinh));
}

Term cos(Term z) {
    return join(re(z).apply(Op::Cos) * realCosh(im(z)), -(re(z).apply(Op::Sin) * im(z).apply(Op::Sinh)));
}

Term least(Term a, Term b) {
    return choose(less(b, a), b, a);
}

Term most(Term a, Term b) {
    return choose(less(a, b), b, a);
}

Term tan(Term z) {
    const Term cosine = re(z).apply(Op::Cos);
    if (z.isReal()) return z.apply(Op::Sin) / cosine;
    // Beyond |y| = 40 the result is i or -i to the last digit, and the squares would eventually overflow.
    const Term y = least(most(im(z), z.whole(-40)), z.whole(40));
    const Term sinh = y.apply(Op::Sinh);
    return join(re(z).apply(Op::Sin) * cosine, sinh * realCosh(y)) / (cosine * cosine + sinh * sinh);
}

/// Builds -i f(iz), which turns a circular function into its hyperbolic counterpart, and back.
Term turned(Term (*function)(Term), Term z) {
    const Term value = function(timesI(z));
    return z.isReal() ? im(value) : -timesI(value);
}

Term asinh(Term z) {
    const Term side = flipped(re(z), z.whole(1));
    const Term value = side * log(side * z + sqrt(z * z + 1));
    return z.isReal() ? re(value) : value;
}

Term asin(Term z) {
    return -timesI(asinh(timesI(z)));
}

Term atanh(Term z) {
    return (log(z + 1) - log(1 - z)) / 2;
}

Term atan(Term z) {
    return z.isReal() ? z.apply(Op::Atan2, z.whole(1)) : turned(atanh, z);
}

Term floor(Term z) {
    return join(re(z).apply(Op::Floor), im(z).apply(Op::Floor));
}

Term round(Term z) {
    const auto nearest = [](Term x) { return flipped(x, floor(abs(x) + x.whole(1) / 2)); };
    return join(nearest(re(z)), nearest(im(z)));
}

Term sign(Term z) {
    return choose(isNought(abs(z)), z.whole(0), z.isReal() ? flipped(z, z.whole(1)) : z / abs(z));
}

Term wholePower(Term base, unsigned long long exponent) {
    if (exponent == 0) return base.whole(1);
    // An even power of |z| needs no square root, and so is a polynomial.
    if (base.node().op == Op::Modulus && exponent % 2 == 0) {
        const Term z = base.at(base.node().operands[0]);
        return wholePower(re(z) * re(z) + im(z) * im(z), exponent / 2);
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

constexpr Function::Kind bending = Function::Kind::Bending;
constexpr Function::Kind ofReals = Function::Kind::OfReals;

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
    {"log2", [](Term z, Term) { return log(z) / log(z.whole(2)); }},
    {"log10", [](Term z, Term) { return log(z) / log(z.whole(10)); }},
    {"sqrt", unary<sqrt>},
    {"sqr", [](Term z, Term) { return z * z; }},
    {"re", [](Term z, Term) { return re(z); }, bending},
    {"im", [](Term z, Term) { return im(z); }, bending},
    {"real", [](Term z, Term) { return re(z); }, bending},
    {"imag", [](Term z, Term) { return im(z); }, bending},
    {"conj", [](Term z, Term) { return conj(z); }, bending},
    {"abs", [](Term z, Term) { return abs(z); }, bending},
    {"arg", unary<arg>, bending},
    {"fold", [](Term z, Term) { return join(abs(re(z)), abs(im(z))); }, bending},
    {"sign", unary<sign>, bending},
    {"sgn", unary<sign>, bending},
    {"floor", unary<floor>, bending},
    {"ceil", [](Term z, Term) { return -floor(-z); }, bending},
    {"round", unary<round>, bending},
    {"frac", [](Term z, Term) { return z - floor(z); }, bending},
    {"mod", [](Term a, Term b) { return a - b * floor(a / b); }, bending, 2},
    {"min", least, ofReals, 2},
    {"max", most, ofReals, 2},
    {"atan2", [](Term y, Term x) { return y.apply(Op::Atan2, x); }, ofReals, 2},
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
    if (const auto whole = base.graph->wholeAt(exponent.id); whole && std::abs(*whole) <= largestWholePower) {
        return wholePower(*whole < 0 ? 1 / base : base, static_cast<unsigned long long>(std::abs(*whole)));
    }
    const Node node = base.node();
    if (node.op == Op::Exp) return exp(exponent * base.at(node.operands[0]));
    return choose(isNought(abs(base)), isNought(abs(exponent)), exp(exponent * log(base)));
}

Term newtonStep(Term function, int variable, bool keepsAngles) {
    const Term z = function.at(function.graph->input(variable));
    const Term byX = derivative(function, {{variable, z.whole(1).id}});
    if (keepsAngles) return z - function / byX;
    const Term byY = derivative(function, {{variable, timesI(z.whole(1)).id}});
    const auto cross = [](Term a, Term b) { return re(a) * im(b) - im(a) * re(b); };
    return z - join(cross(function, byY), cross(byX, function)) / cross(byX, byY);
}

}  // namespace descant::formula
