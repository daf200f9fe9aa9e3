#include "formula/graph/substitute.h"

#include <numeric>

namespace descant::formula {

Term substituted(Term of, std::span<const Term> values) {
    Graph& graph = *of.graph;
    const Inputs replaced = inputBit(static_cast<int>(values.size())) - 1;
    std::vector<Id> images(static_cast<std::size_t>(graph.size()));
    std::iota(images.begin(), images.end(), 0);
    const auto imageOf = [&](Id id) { return id == noNode ? noNode : images[static_cast<std::size_t>(id)]; };
    for (const Id id : graph.needs(std::array{of.id}, replaced)) {
        const Node node = graph[id];
        if ((node.inputs & replaced) == 0) continue;
        const auto [a, b, c] = node.operands;
        images[static_cast<std::size_t>(id)] = node.op == Op::Input
                                                   ? values[static_cast<std::size_t>(node.index)].id
                                                   : graph.make(node.op, imageOf(a), imageOf(b), imageOf(c));
    }
    return of.at(imageOf(of.id));
}

}  // namespace descant::formula
