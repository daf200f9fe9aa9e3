#pragma once

#include "scene/scene.h"

namespace descant {

/// Whether an oscillator can add an amount to this value. If not, it needs a `to`.
bool takesAmount(const Parameter& parameter, const Value& value);

/// Throws InputError if its shape or its amount does not suit its parameter.
void checkOscillator(const Oscillator& oscillator);

/// The scene's value of the oscillator's parameter, moved as after so many cycles. A `sign` of -1 takes an amount away.
Value oscillated(const Oscillator& oscillator, const Scene& scene, double cycles, double sign = 1);

}  // namespace descant
