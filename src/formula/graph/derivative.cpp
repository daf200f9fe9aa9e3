#include "formula/graph/derivative.h"

namespace descant::formula {
namespace {

/// Divides, but gives 0 for a zero divisor. Functions such as |z| have no derivative at 0, where orbits start.
Term quotientOrZero(Term dividend, Term divisor) {
    return choose(isNought(divisor), divisor.whole(0), dividend / divisor);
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
        case Op::Abs: return flipped(a, da);
        case Op::MulSign: return flipped(a, db);
        case Op::DiffAbs: return flipped(a + b, da + db) - flipped(a, da);
        case Op::Sqrt: return quotientOrZero(da, self + self);
        case Op::Exp: return self * da;
        case Op::Log: return da / a;
        case Op::Sin: return a.apply(Op::Cos) * da;
        case Op::Cos: return -(a.apply(Op::Sin) * da);
        case Op::Sinh: return realCosh(a) * da;
        case Op::Atan2: return choose(isNought(abs(join(b, a))), self.whole(0), im(join(db, da) / join(b, a)));
        case Op::Floor:
        case Op::Less:
        case Op::Equal: return self.whole(0);
        default: return da.apply(node.op, db);  // The rest are linear.
    }
}

}  // namespace

Term realCosh(Term x) {
    return abs(join(x.whole(1), x.apply(Op::Sinh)));
}

Term derivative(Term of, std::initializer_list<Tangent> tangents) {
    Graph& graph = *of.graph;
    Inputs moving = 0;
    for (const Tangent& tangent : tangents) moving |= graph.isZero(tangent.direction) ? 0 : inputBit(tangent.input);
    const Id zero = graph.whole(0);
    std::vector<Id> slopes(static_cast<std::size_t>(graph.size()), zero);
    const auto slopeOf = [&](Id id) { return of.at(id == noNode ? noNode : slopes[static_cast<std::size_t>(id)]); };
    for (const Id id : graph.needs(std::array{of.id}, moving)) {
        const Node node = graph[id];
        Id& slope = slopes[static_cast<std::size_t>(id)];
        if ((node.inputs & moving) == 0) continue;
        if (node.op != Op::Input) {
            const auto [a, b, c] = node.operands;
            slope = chainRule(of.at(id), slopeOf(a), slopeOf(b), slopeOf(c)).id;
            continue;
        }
        for (const Tangent& tangent : tangents) slope = tangent.input == node.index ? tangent.direction : slope;
    }
    return slopeOf(of.id);
}

}  // namespace descant::formula
