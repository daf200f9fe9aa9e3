#include "formula/graph/simplify.h"

#include <cmath>

namespace descant::formula {
namespace {

using Simpler = std::optional<Term>;

bool isInteger(Term term, long long value) {
    return term.graph->integerAt(term.id) == value;
}

Term operandOf(Term term, std::size_t index = 0) {
    return term.at(term.node().operands[index]);
}

bool isImaginary(Term term) {
    return term.node().op == Op::TimesI && operandOf(term).isReal();
}

std::optional<long long> foldIntegers(Op op, long long a, long long b) {
    switch (op) {
        case Op::Add: return a + b;
        case Op::Subtract: return a - b;
        case Op::Multiply:
            return std::abs(static_cast<double>(a) * static_cast<double>(b)) < 0x1p62 ? std::optional(a * b)
                                                                                      : std::nullopt;
        case Op::Divide: return b != 0 && a % b == 0 ? std::optional(a / b) : std::nullopt;
        case Op::Negate: return -a;
        case Op::Abs: return std::abs(a);
        case Op::Floor: return a;
        case Op::Less: return a < b;
        case Op::Equal: return a == b;
        case Op::Sqrt: return a == 0 || a == 1 ? std::optional(a) : std::nullopt;
        case Op::Sin:
        case Op::Sinh: return a == 0 ? std::optional(0) : std::nullopt;
        case Op::Cos:
        case Op::Exp: return a == 0 ? std::optional(1) : std::nullopt;
        case Op::Log: return a == 1 ? std::optional(0) : std::nullopt;
        default: return std::nullopt;
    }
}

/// The rules for commutative operations. The caller tries them with the operands in both orders.
Simpler simplifyCommutative(Op op, Term a, Term b) {
    if (isInteger(a, 0)) return op == Op::Add ? b : a;
    if (op == Op::Add) {
        if (a.isReal() && isImaginary(b)) return makeComplex(a, operandOf(b));
        if (b.node().op == Op::Negate) return a - operandOf(b);
    } else if (op == Op::Dot) {
        if (a.isReal()) return a * re(b);
    } else if (isInteger(a, 1) || isInteger(a, -1)) {
        return isInteger(a, 1) ? b : -b;
    } else if (isImaginary(a)) {
        return timesI(operandOf(a) * b);
    }
    return std::nullopt;
}

Simpler simplifyPart(Op op, Term a) {
    const bool wantsRe = op == Op::Re;
    if (a.isReal()) return wantsRe ? a : a.integer(0);
    switch (a.node().op) {
        case Op::MakeComplex: return operandOf(a, wantsRe ? 0 : 1);
        case Op::Conjugate: return wantsRe ? re(operandOf(a)) : -im(operandOf(a));
        case Op::TimesI: return wantsRe ? -im(operandOf(a)) : re(operandOf(a));
        default: return std::nullopt;
    }
}

Simpler simplifyMakeComplex(Term a, Term b) {
    if (isInteger(b, 0)) return a;
    if (isInteger(a, 0)) return timesI(b);
    if (a.node().op != Op::Re) return std::nullopt;
    const Term z = operandOf(a);
    const auto isImOfZ = [&](Term part) { return part.node().op == Op::Im && operandOf(part).id == z.id; };
    if (isImOfZ(b)) return z;
    if (b.node().op == Op::Negate && isImOfZ(operandOf(b))) return conj(z);
    return std::nullopt;
}

/// Simplifies Negate, Conjugate or TimesI applied twice. The first two cancel, and TimesI twice is a negation.
Simpler simplifyRepeated(Op op, Term a) {
    if (isInteger(a, 0) || (op == Op::Conjugate && a.isReal())) return a;
    if (a.node().op != op) return std::nullopt;
    return op == Op::TimesI ? -operandOf(a) : operandOf(a);
}

Simpler simplifySubtract(Term a, Term b) {
    if (isInteger(b, 0)) return a;
    if (isInteger(a, 0)) return -b;
    if (a.id == b.id) return a.integer(0);
    if (a.isReal() && isImaginary(b)) return makeComplex(a, -operandOf(b));
    return std::nullopt;
}

Simpler byRule(Op op, Term a, Term b, Term c) {
    switch (op) {
        case Op::Add:
        case Op::Multiply:
        case Op::Dot: {
            const Simpler simpler = simplifyCommutative(op, a, b);
            return simpler ? simpler : simplifyCommutative(op, b, a);
        }
        case Op::Subtract: return simplifySubtract(a, b);
        case Op::Divide: return isInteger(b, 1) || (isInteger(a, 0) && !isInteger(b, 0)) ? Simpler(a) : std::nullopt;
        case Op::Negate:
        case Op::Conjugate:
        case Op::TimesI: return simplifyRepeated(op, a);
        case Op::Re:
        case Op::Im: return simplifyPart(op, a);
        case Op::MakeComplex: return simplifyMakeComplex(a, b);
        case Op::Modulus: return a.isReal() ? Simpler(a.apply(Op::Abs)) : std::nullopt;
        case Op::Abs: return a.node().isNonNegative ? Simpler(a) : std::nullopt;
        case Op::MulSign: return a.node().isNonNegative || isInteger(b, 0) ? Simpler(b) : std::nullopt;
        case Op::DiffAbs: return isInteger(b, 0) ? Simpler(b) : std::nullopt;
        case Op::Atan2: return isInteger(a, 0) && b.node().isNonNegative ? Simpler(a) : std::nullopt;
        case Op::Select:
            if (b.id == c.id || a.graph->integerAt(a.id)) return isInteger(a, 0) ? c : b;
            return std::nullopt;
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<Id> simplified(Graph& graph, Op op, Id a, Id b, Id c) {
    const std::optional<long long> first = graph.integerAt(a);
    const std::optional<long long> second = b == noNode ? 0 : graph.integerAt(b);
    if (const auto value = first && second ? foldIntegers(op, *first, *second) : std::nullopt)
        return graph.integer(*value);
    const Simpler simpler = byRule(op, {&graph, a}, {&graph, b}, {&graph, c});
    return simpler ? std::optional(simpler->id) : std::nullopt;
}

}  // namespace descant::formula
