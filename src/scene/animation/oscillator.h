#pragma once

#include "scene/scene.h"

/// Validation and evaluation of a scene's oscillators, which swing a parameter to and fro. See scene/keyframes.h.
namespace descant {

/// True if an oscillator can add an amount to this value. Otherwise the oscillator needs a `to` value.
bool takesAmount(const Parameter& parameter, const Value& value);

/// Throws InputError if the oscillator's shape or amount does not suit its parameter.
void checkOscillator(const Oscillator& oscillator);

/// Returns the scene's value of the oscillator's parameter, displaced as it is after `cycles` cycles. A `sign` of -1
/// subtracts the displacement instead; an oscillator with a `to` value then leaves the value unchanged.
Value applyOscillator(const Oscillator& oscillator, const Scene& scene, double cycles, double sign = 1);

}  // namespace descant
