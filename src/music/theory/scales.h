#pragma once

#include <string>
#include <vector>

#include "scene/value.h"

namespace descant {

/// The notes of one period, in cents above the key, rising from 0.
struct Scale {
    std::vector<double> degrees;
    double period = 1200;
};

inline constexpr std::size_t maxTuningPitches = 4096;

std::vector<std::string> scaleNames();
Scale namedScale(const std::string& name);

/// Of a number of cents, or of a ratio as text. Throws InputError.
double centsOf(const Value& pitch);

/// A Tuning value in its stored form: cents above the key, with the period last. The empty list means no tuning. Throws
/// InputError.
Value acceptTuning(const Value& value);
Scale tunedScale(const Value& tuning);

}  // namespace descant
