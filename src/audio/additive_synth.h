#pragma once

#include <memory>

#include "audio/synth.h"

namespace descant::audio {

/// A helper of the additive synth below: the sum of q^(n-1) sin(n angle) for n from 1 to `partials`, in closed form.
/// `angle` is in radians and |q| < 1. From 64 partials on, it returns the infinite sum.
double partialSum(double angle, double q, int partials);

/// Makes a band-limited additive synth that needs no files, at a rate in Hz. Velocity, which follows the orbit's step
/// size, sets q and so the brightness. The program selects a decaying or a sustained envelope; channel 10 has drums.
std::unique_ptr<Synth> makeAdditiveSynth(int sampleRate);

}  // namespace descant::audio
