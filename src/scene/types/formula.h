#pragma once

#include "formula/syntax/parser.h"
#include "scene/named_parameters.h"

namespace descant {

/// Formulas as scene values.

namespace types {
/// An expression over the parameter's `symbols`, or one of its `choices`.
extern const ValueType expression;
}  // namespace types

/// Parses with the parameter's `symbols` and the scene's values, so that z^n is a polynomial while n is an integer.
formula::Parsed parseIn(const Scene& scene, std::string_view text, const Parameter& parameter,
                        formula::FormulaSet& formulas);

/// The scene's values for `formulas.parameters`, in order, as decimal text, so that a slider's 0.4 is exactly 2/5.
std::vector<std::string> valuesIn(const Scene& scene, const formula::FormulaSet& formulas);

}  // namespace descant
