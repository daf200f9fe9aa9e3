#include "formula/graph/polynomial.h"

#include <algorithm>

namespace descant::formula {

std::optional<int> degreeOf(Term term, Inputs varying) {
    const Graph& graph = *term.graph;
    std::map<Id, int> degrees;
    for (const Id id : graph.dependenciesOf(std::array{term.id}, varying)) {
        const Node& node = graph[id];
        if ((node.inputs & varying) == 0) continue;
        const int a = degrees[node.operands[0]];
        const int b = degrees[node.operands[1]];
        switch (node.op) {
            case Op::Input: degrees[id] = 1; break;
            case Op::Multiply: degrees[id] = std::min(a + b, 1'000'000); break;
            case Op::Divide:
                if (b != 0) return std::nullopt;
                [[fallthrough]];
            case Op::Add:
            case Op::Subtract:
            case Op::Negate:
            case Op::Conjugate:
            case Op::TimesI:
            case Op::Re:
            case Op::Im:
            case Op::MakeComplex:
            case Op::Abs: degrees[id] = std::max(a, b); break;
            default: return std::nullopt;
        }
    }
    return degrees[term.id];
}

const Polynomial& PolynomialFinder::of(Id id) {
    if (const auto known = found_.find(id); known != found_.end()) return known->second;
    const Node node = graph_[id];
    if ((node.inputs & variable_) == 0) return found_[id] = {noNode, {id}};
    Polynomial polynomial = combined(node).value_or(Polynomial{id, {graph_.integer(0), graph_.integer(1)}});
    std::vector<Id>& coefficients = polynomial.coefficients;
    while (coefficients.size() > 1 && graph_.isZero(coefficients.back())) coefficients.pop_back();
    return found_[id] = std::move(polynomial);
}

std::optional<Polynomial> PolynomialFinder::combined(const Node& node) {
    const auto [first, second, unused] = node.operands;
    const bool scales = node.op == Op::Negate || node.op == Op::TimesI ||
                        (node.op == Op::Divide && (graph_[second].inputs & variable_) == 0);
    if (scales) {
        Polynomial result = of(first);
        for (Id& coefficient : result.coefficients) coefficient = graph_.make(node.op, coefficient, second);
        return result;
    }
    if (node.op != Op::Add && node.op != Op::Subtract && node.op != Op::Multiply) return std::nullopt;
    const Polynomial& a = of(first);
    const Polynomial& b = of(second);
    if (a.base != b.base && a.base != noNode && b.base != noNode) return std::nullopt;
    if (node.op == Op::Multiply) {
        if (a.coefficients.size() + b.coefficients.size() > maxDegree + 2) return std::nullopt;
        return product(a, b);
    }
    Polynomial sum{std::max(a.base, b.base), a.coefficients};
    sum.coefficients.resize(std::max(a.coefficients.size(), b.coefficients.size()), graph_.integer(0));
    for (std::size_t power = 0; power < b.coefficients.size(); ++power) {
        sum.coefficients[power] = graph_.make(node.op, sum.coefficients[power], b.coefficients[power]);
    }
    return sum;
}

Polynomial PolynomialFinder::product(const Polynomial& a, const Polynomial& b) {
    Polynomial result{std::max(a.base, b.base),
                      std::vector(a.coefficients.size() + b.coefficients.size() - 1, graph_.integer(0))};
    for (std::size_t j = 0; j < a.coefficients.size(); ++j) {
        if (graph_.isZero(a.coefficients[j])) continue;
        for (std::size_t k = 0; k < b.coefficients.size(); ++k) {
            Id& sum = result.coefficients[j + k];
            sum = graph_.make(Op::Add, sum, graph_.make(Op::Multiply, a.coefficients[j], b.coefficients[k]));
        }
    }
    return result;
}

}  // namespace descant::formula
