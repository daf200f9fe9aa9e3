#pragma once

#include <span>

#include "formula/graph/graph.h"

namespace descant::formula {

/// `of`, with `values[k]` wherever it has input k. Later inputs stay.
Term substituted(Term of, std::span<const Term> values);

}  // namespace descant::formula
