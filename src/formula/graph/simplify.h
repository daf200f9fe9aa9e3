#pragma once

#include "formula/graph/graph.h"

namespace descant::formula {

/// Returns a simpler node equal to op(a, b, c), if there is one. It folds integer constants, applies exact identities
/// such as x + 0 = x, and keeps real values real. `Graph::make` calls it for every operation.
std::optional<Id> simplified(Graph& graph, Op op, Id a, Id b, Id c);

}  // namespace descant::formula
