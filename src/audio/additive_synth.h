#pragma once

#include <memory>

#include "audio/synth.h"

namespace descant::audio {

/// The sum of q^(n-1) sin(n angle) for n from 1 to `partials`, in closed form.
double partialSum(double angle, double q, int partials);

/// Makes a band-limited additive synth that needs no files. A note's velocity, which follows the orbit's step size,
/// sets q and so the brightness. The program selects a decaying or a sustained envelope; channel 10 has simple drums.
std::unique_ptr<Synth> makeAdditiveSynth(int sampleRate);

}  // namespace descant::audio
