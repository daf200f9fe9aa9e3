#include "formula/graph/program.h"

#include <algorithm>

namespace descant::formula {

Program programOf(const Graph& graph, std::span<const Id> outputs, Inputs varying, std::vector<Id>& givens) {
    const std::vector<Id> needed = graph.needs(outputs, varying);
    const auto placeOf = [&](Id id) {
        return id == noNode ? noNode : static_cast<Id>(std::ranges::lower_bound(needed, id) - needed.begin());
    };
    Program program;
    for (const Id id : needed) {
        Node step = graph[id];
        if ((step.inputs & varying) == 0) {
            const auto index = std::ranges::find(givens, id) - givens.begin();
            if (index == std::ssize(givens)) givens.push_back(id);
            step = {.op = Op::Given, .index = static_cast<int>(index), .isReal = step.isReal};
        }
        step.inputs &= varying;
        for (Id& operand : step.operands) operand = placeOf(operand);
        program.steps.push_back(step);
    }
    for (const Id output : outputs) program.outputs.push_back(placeOf(output));
    return program;
}

}  // namespace descant::formula
