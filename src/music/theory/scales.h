#pragma once

#include <string>
#include <vector>
#include "scene/parameter.h"

namespace descant {

/// A musical scale: the pitches of one period (usually an octave), in cents above the tonic, rising from 0.
struct Scale {
    std::vector<double> degrees;
    double period = 1200;  ///< In cents, of which an octave has 1,200.
};

inline constexpr std::size_t maxTuningPitches = 4096;

std::vector<std::string> scaleNames();
/// `name` must be one of `scaleNames()`.
Scale namedScale(const std::string& name);

/// Converts a pitch, given as a number of cents or as a ratio such as "3/2", to cents. Throws InputError.
double centsOf(const Value& pitch);

namespace types {
/// A list of pitches in cents above the tonic, with the period last, or the empty list.
extern const ValueType tuning;
}  // namespace types
Scale scaleOfTuning(const Value& tuning);  ///< `tuning` must be a valid `types::tuning`, and not empty.

}  // namespace descant
