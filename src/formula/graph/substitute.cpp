#include "formula/graph/substitute.h"

#include <numeric>

namespace descant::formula {

Term substituted(Term term, std::span<const Term> values) {
    Graph& graph = *term.graph;
    const Inputs replaced = inputBit(static_cast<int>(values.size())) - 1;
    std::vector<Id> replacements(static_cast<std::size_t>(graph.size()));
    std::iota(replacements.begin(), replacements.end(), 0);
    const auto replacementOf = [&](Id id) {
        return id == noNode ? noNode : replacements[static_cast<std::size_t>(id)];
    };
    for (const Id id : graph.dependenciesOf(std::array{term.id}, replaced)) {
        const Node node = graph[id];
        if ((node.inputs & replaced) == 0) continue;
        const auto [a, b, c] = node.operands;
        replacements[static_cast<std::size_t>(id)] =
            node.op == Op::Input ? values[static_cast<std::size_t>(node.index)].id
                                 : graph.make(node.op, replacementOf(a), replacementOf(b), replacementOf(c));
    }
    return term.at(replacementOf(term.id));
}

}  // namespace descant::formula
