#include "formula/graph/simplify.h"

#include <cmath>

namespace descant::formula {
namespace {

using Simpler = std::optional<Term>;

bool isWhole(Term term, long long value) {
    return term.graph->wholeAt(term.id) == value;
}

Term operandOf(Term term, std::size_t place = 0) {
    return term.at(term.node().operands[place]);
}

bool isImaginary(Term term) {
    return term.node().op == Op::TimesI && operandOf(term).isReal();
}

std::optional<long long> workedOut(Op op, long long a, long long b) {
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
Simpler commuting(Op op, Term a, Term b) {
    if (isWhole(a, 0)) return op == Op::Add ? b : a;
    if (op == Op::Add) {
        if (a.isReal() && isImaginary(b)) return join(a, operandOf(b));
        if (b.node().op == Op::Negate) return a - operandOf(b);
    } else if (op == Op::Dot) {
        if (a.isReal()) return a * re(b);
    } else if (isWhole(a, 1) || isWhole(a, -1)) {
        return isWhole(a, 1) ? b : -b;
    } else if (isImaginary(a)) {
        return timesI(operandOf(a) * b);
    }
    return std::nullopt;
}

Simpler partOf(Op op, Term a) {
    const bool wantsRe = op == Op::Re;
    if (a.isReal()) return wantsRe ? a : a.whole(0);
    switch (a.node().op) {
        case Op::MakeComplex: return operandOf(a, wantsRe ? 0 : 1);
        case Op::Conjugate: return wantsRe ? re(operandOf(a)) : -im(operandOf(a));
        case Op::TimesI: return wantsRe ? -im(operandOf(a)) : re(operandOf(a));
        default: return std::nullopt;
    }
}

Simpler joined(Term a, Term b) {
    if (isWhole(b, 0)) return a;
    if (isWhole(a, 0)) return timesI(b);
    if (a.node().op != Op::Re) return std::nullopt;
    const Term whole = operandOf(a);
    const auto isImOfWhole = [&](Term part) { return part.node().op == Op::Im && operandOf(part).id == whole.id; };
    if (isImOfWhole(b)) return whole;
    if (b.node().op == Op::Negate && isImOfWhole(operandOf(b))) return conj(whole);
    return std::nullopt;
}

/// Simplifies Negate, Conjugate or TimesI applied twice. The first two cancel, and TimesI twice is a negation.
Simpler repeated(Op op, Term a) {
    if (isWhole(a, 0) || (op == Op::Conjugate && a.isReal())) return a;
    if (a.node().op != op) return std::nullopt;
    return op == Op::TimesI ? -operandOf(a) : operandOf(a);
}

Simpler subtracted(Term a, Term b) {
    if (isWhole(b, 0)) return a;
    if (isWhole(a, 0)) return -b;
    if (a.id == b.id) return a.whole(0);
    if (a.isReal() && isImaginary(b)) return join(a, -operandOf(b));
    return std::nullopt;
}

Simpler byRule(Op op, Term a, Term b, Term c) {
    switch (op) {
        case Op::Add:
        case Op::Multiply:
        case Op::Dot: {
            const Simpler simpler = commuting(op, a, b);
            return simpler ? simpler : commuting(op, b, a);
        }
        case Op::Subtract: return subtracted(a, b);
        case Op::Divide: return isWhole(b, 1) || (isWhole(a, 0) && !isWhole(b, 0)) ? Simpler(a) : std::nullopt;
        case Op::Negate:
        case Op::Conjugate:
        case Op::TimesI: return repeated(op, a);
        case Op::Re:
        case Op::Im: return partOf(op, a);
        case Op::MakeComplex: return joined(a, b);
        case Op::Modulus: return a.isReal() ? Simpler(a.apply(Op::Abs)) : std::nullopt;
        case Op::Abs: return a.node().isNonNegative ? Simpler(a) : std::nullopt;
        case Op::MulSign: return a.node().isNonNegative || isWhole(b, 0) ? Simpler(b) : std::nullopt;
        case Op::DiffAbs: return isWhole(b, 0) ? Simpler(b) : std::nullopt;
        case Op::Atan2: return isWhole(a, 0) && b.node().isNonNegative ? Simpler(a) : std::nullopt;
        case Op::Select:
            if (b.id == c.id || a.graph->wholeAt(a.id)) return isWhole(a, 0) ? c : b;
            return std::nullopt;
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<Id> simplified(Graph& graph, Op op, Id a, Id b, Id c) {
    const std::optional<long long> first = graph.wholeAt(a);
    const std::optional<long long> second = b == noNode ? 0 : graph.wholeAt(b);
    if (const auto value = first && second ? workedOut(op, *first, *second) : std::nullopt) return graph.whole(*value);
    const Simpler simpler = byRule(op, {&graph, a}, {&graph, b}, {&graph, c});
    return simpler ? std::optional(simpler->id) : std::nullopt;
}

}  // namespace descant::formula
