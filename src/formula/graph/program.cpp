#include "formula/graph/program.h"

#include <algorithm>

namespace descant::formula {

Program programOf(const Graph& graph, std::span<const Id> outputs, Inputs varying, std::vector<Id>& constants) {
    const std::vector<Id> needed = graph.dependenciesOf(outputs, varying);
    const auto indexOf = [&](Id id) {
        return id == noNode ? noNode : static_cast<Id>(std::ranges::lower_bound(needed, id) - needed.begin());
    };
    Program program;
    for (const Id id : needed) {
        Node step = graph[id];
        if ((step.inputs & varying) == 0) {
            const auto index = std::ranges::find(constants, id) - constants.begin();
            if (index == std::ssize(constants)) constants.push_back(id);
            step = {.op = Op::Constant, .index = static_cast<int>(index), .isReal = step.isReal};
        }
        step.inputs &= varying;
        for (Id& operand : step.operands) operand = indexOf(operand);
        program.steps.push_back(step);
    }
    for (const Id output : outputs) program.outputs.push_back(indexOf(output));
    return program;
}

}  // namespace descant::formula
