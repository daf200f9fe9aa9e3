#pragma once

#include <span>

#include "formula/graph/graph.h"

namespace descant::formula {

/// Rebuilds `term` with `values[k]` in place of input k; later inputs are unchanged. Give at most 31, from its graph.
Term substituted(Term term, std::span<const Term> values);

}  // namespace descant::formula
