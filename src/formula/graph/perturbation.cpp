#include "formula/graph/perturbation.h"

#include <algorithm>

namespace descant::formula {

Perturber::Perturber(Graph& graph, int variable, std::vector<Tangent> offsets)
    : graph_(graph), offsets_(std::move(offsets)), finder_(graph, variable) {
    for (const Tangent& offset : offsets_) varying_ |= inputBit(offset.input);
}

Term Perturber::differenceOf(Id id) {
    if (id == noNode) return {};
    if ((graph_[id].inputs & varying_) == 0) return termOf(graph_.integer(0));
    if (const auto found = differences_.find(id); found != differences_.end()) return termOf(found->second);
    const Polynomial& polynomial = finder_.of(id);
    return termOf(differences_[id] = (mayCancel(polynomial) ? byExpansion(polynomial) : byOperation(id)).id);
}

bool Perturber::mayCancel(const Polynomial& polynomial) const {
    const std::vector<Id>& coefficients = polynomial.coefficients;
    return coefficients.size() > 2 &&
           !std::all_of(coefficients.begin() + 1, coefficients.end() - 1, [&](Id id) { return graph_.isZero(id); });
}

Term Perturber::byOperation(Id id) {
    const Node node = graph_[id];
    if (node.op == Op::Input) return termOf(std::ranges::find(offsets_, node.index, &Tangent::input)->direction);
    const Term a = termOf(node.operands[0]);
    const Term b = termOf(node.operands[1]);
    const Term da = differenceOf(a.id);
    const Term db = differenceOf(b.id);
    switch (node.op) {
        case Op::Multiply: return a.id == b.id ? da * ((a + a) + da) : da * (b + db) + a * db;
        case Op::Divide: return da * (1 / b);
        case Op::Abs: return a.apply(Op::DiffAbs, da);
        default: return da.apply(node.op, db);  // The rest are linear.
    }
}

Term Perturber::byExpansion(const Polynomial& polynomial) {
    expanded_.push_back(polynomial);
    const Term base = termOf(polynomial.base);
    const Term offset = differenceOf(base.id);
    const std::size_t size = polynomial.coefficients.size();

    std::vector<Term> powers{base.integer(1)};
    while (powers.size() + 1 < size) {
        const std::size_t half = powers.size() / 2;
        powers.push_back(powers.size() % 2 == 0 ? powers[half] * powers[half] : powers.back() * base);
    }
    // Find the Taylor coefficients at the reference. Each is the derivative of the one before, divided by its order.
    std::vector<Term> terms(size);
    std::ranges::transform(polynomial.coefficients, terms.begin(), [&](Id id) { return termOf(id); });
    std::vector<Term> taylor;
    for (std::size_t order = 1; order < size; ++order) {
        Term sum = base.integer(0);
        for (std::size_t k = order; k < size; ++k) {
            terms[k] = (static_cast<long long>(k - order) + 1) * terms[k] / static_cast<long long>(order);
            sum = sum + terms[k] * powers[k - order];
        }
        taylor.push_back(sum);
    }

    Term byOffset = base.integer(0);
    Term byCoefficients = base.integer(0);
    for (std::size_t k = size; k-- > 0;) {
        if (k > 0) byOffset = (byOffset + taylor[k - 1]) * offset;
        byCoefficients = byCoefficients * (base + offset) + differenceOf(polynomial.coefficients[k]);
    }
    return byOffset + byCoefficients;
}

}  // namespace descant::formula
