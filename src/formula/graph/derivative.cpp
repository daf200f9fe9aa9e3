#include "formula/graph/derivative.h"

namespace descant::formula {
namespace {

/// Divides, but gives 0 for a zero divisor. Functions such as |z| have no derivative at 0, where orbits start.
Term quotientOrZero(Term dividend, Term divisor) {
    return choose(equalsZero(divisor), divisor.integer(0), dividend / divisor);
}

/// The derivative of the node `self`, where `da`, `db` and `dc` are the derivatives of its operands.
Term chainRule(Term self, Term da, Term db, Term dc) {
    const Node node = self.node();
    const Term a = self.at(node.operands[0]);
    const Term b = self.at(node.operands[1]);
    switch (node.op) {
        case Op::Multiply:
        case Op::Dot: return a.id == b.id ? (a + a).apply(node.op, da) : da.apply(node.op, b) + a.apply(node.op, db);
        case Op::Divide: return (da - self * db) / b;
        case Op::Modulus: return dot(quotientOrZero(a, self), da);
        case Op::Select: return choose(a, db, dc);
        case Op::Abs: return mulSign(a, da);
        case Op::MulSign: return mulSign(a, db);
        case Op::DiffAbs: return mulSign(a + b, da + db) - mulSign(a, da);
        case Op::Sqrt: return quotientOrZero(da, self + self);
        case Op::Exp: return self * da;
        case Op::Log: return da / a;
        case Op::Sin: return a.apply(Op::Cos) * da;
        case Op::Cos: return -(a.apply(Op::Sin) * da);
        case Op::Sinh: return realCosh(a) * da;
        case Op::Atan2:
            return choose(equalsZero(abs(makeComplex(b, a))), self.integer(0),
                          im(makeComplex(db, da) / makeComplex(b, a)));
        case Op::Floor:
        case Op::Less:
        case Op::Equal: return self.integer(0);
        default: return da.apply(node.op, db);  // The rest are linear.
    }
}

}  // namespace

Term realCosh(Term x) {
    return abs(makeComplex(x.integer(1), x.apply(Op::Sinh)));
}

Term derivative(Term term, std::initializer_list<Tangent> tangents) {
    Graph& graph = *term.graph;
    Inputs moving = 0;
    for (const Tangent& tangent : tangents) moving |= graph.isZero(tangent.direction) ? 0 : inputBit(tangent.input);
    const Id zero = graph.integer(0);
    std::vector<Id> derivatives(static_cast<std::size_t>(graph.size()), zero);
    const auto derivativeOf = [&](Id id) {
        return term.at(id == noNode ? noNode : derivatives[static_cast<std::size_t>(id)]);
    };
    for (const Id id : graph.dependenciesOf(std::array{term.id}, moving)) {
        const Node node = graph[id];
        Id& nodeDerivative = derivatives[static_cast<std::size_t>(id)];
        if ((node.inputs & moving) == 0) continue;
        if (node.op != Op::Input) {
            const auto [a, b, c] = node.operands;
            nodeDerivative = chainRule(term.at(id), derivativeOf(a), derivativeOf(b), derivativeOf(c)).id;
            continue;
        }
        for (const Tangent& tangent : tangents)
            nodeDerivative = tangent.input == node.index ? tangent.direction : nodeDerivative;
    }
    return derivativeOf(term.id);
}

}  // namespace descant::formula
