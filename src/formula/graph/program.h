#pragma once

#include <span>
#include <vector>

#include "formula/graph/graph.h"

namespace descant::formula {

/// The work that a back end repeats, as a straight list. Operands and outputs are places in `steps`.
struct Program {
    std::vector<Node> steps;
    std::vector<Id> outputs;
};

/// The program for `outputs`, of only the nodes that depend on `varying`. What they need of the others is added to
/// `givens`, to be worked out beforehand; a Given step's index is into that list.
Program programOf(const Graph& graph, std::span<const Id> outputs, Inputs varying, std::vector<Id>& givens);

}  // namespace descant::formula
