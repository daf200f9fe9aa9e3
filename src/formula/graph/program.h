#pragma once

#include <span>
#include <vector>

#include "formula/graph/graph.h"

namespace descant::formula {

/// A Program is the straight-line code that a back end runs on each iteration. Operands and outputs index `steps`.
struct Program {
    std::vector<Node> steps;
    std::vector<Id> outputs;
};

/// Extracts the program that computes `outputs`, with only the nodes that depend on `varying`. Other nodes that these
/// use are added to `constants`, for the caller to evaluate in advance; a Constant step's `index` is into that list.
Program programOf(const Graph& graph, std::span<const Id> outputs, Inputs varying, std::vector<Id>& constants);

}  // namespace descant::formula
