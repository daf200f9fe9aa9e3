#pragma once

#include <optional>
#include <vector>

#include "math/float_exp.h"
#include "scene/parameter.h"

/// Values between two values of a parameter.
namespace descant {

/// Whether its values are decimal text of any length.
bool holdsCoordinates(const Parameter& parameter);

/// The numbers in a value, by their logarithms to base 2 if the parameter blends that way. None if it only steps, or
/// is "auto", or holds colours or coordinates.
std::vector<double> numbersIn(const Parameter& parameter, const Value& value);
/// A value of the same shape as `like` with these numbers, held to the parameter's range.
Value withNumbers(const Parameter& parameter, const Value& like, const std::vector<double>& numbers);

/// From one value of coordinates to another, part by part. Empty if either is not set.
std::vector<FloatExp> offsetBetween(const Value& from, const Value& to);
/// Keeps every digit of `from`, and those of the offset down to `resolution`.
Value shifted(const Parameter& parameter, const Value& from, const std::vector<FloatExp>& offset, FloatExp resolution);

/// `share` runs from 0 to 1. Nothing if there are no values between these two.
std::optional<Value> between(const Parameter& parameter, const Value& from, const Value& to, double share);

}  // namespace descant
