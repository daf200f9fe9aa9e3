#pragma once

#include <optional>
#include <vector>

#include "math/float_exp.h"
#include "scene/parameter.h"

/// Interpolation between two values of a parameter, and the conversions to and from numbers that it needs.
namespace descant {

/// True if the parameter's values are coordinates: decimal text of arbitrary precision, or a list of such texts.
bool holdsCoordinates(const Parameter& parameter);

/// Flattens a value to its numbers, as base-2 logarithms if the parameter interpolates logarithmically. The result is
/// empty for "auto", colours, coordinates, and parameters that change only in steps.
std::vector<double> numbersIn(const Parameter& parameter, const Value& value);
/// The inverse of `numbersIn`: builds a value shaped like `like` from the numbers, clamped to the parameter's range.
Value withNumbers(const Parameter& parameter, const Value& like, const std::vector<double>& numbers);

/// Returns `to - from` for two coordinate values, component by component. The result is empty if either is unset.
std::vector<FloatExp> offsetBetween(const Value& from, const Value& to);
/// Returns `from + offset`, one offset per part, clamped to the range. It keeps all digits, to 13 beyond `resolution`.
Value shifted(const Parameter& parameter, const Value& from, const std::vector<FloatExp>& offset, FloatExp resolution);

/// Returns the value at `fraction` (0 to 1) of the way, or nothing if the two values cannot be interpolated.
std::optional<Value> interpolate(const Parameter& parameter, const Value& from, const Value& to, double fraction);

}  // namespace descant
