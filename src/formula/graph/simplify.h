#pragma once

#include "formula/graph/graph.h"

namespace descant::formula {

/// A simpler node with the value that this one would have, if there is one. Real numbers stay real, and whole numbers
/// are worked out.
std::optional<Id> simplified(Graph& graph, Op op, Id a, Id b, Id c);

}  // namespace descant::formula
