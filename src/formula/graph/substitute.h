#pragma once

#include <span>

#include "formula/graph/graph.h"

namespace descant::formula {

/// Rebuilds `term` with `values[k]` in place of each input k. Inputs beyond the end of `values` are unchanged.
Term substituted(Term term, std::span<const Term> values);

}  // namespace descant::formula
