#pragma once

#include <memory>

#include "audio/synth.h"

namespace descant::audio {

/// The sum of q^(n-1) sin(n angle) for n from 1 to `partials`, in closed form.
double partialSum(double angle, double q, int partials);

/// A synth that needs no files. A note's velocity, which is its orbit's step, sets q and so its brightness. Programs
/// choose between a struck and a held envelope, and channel 10 has simple drums.
std::unique_ptr<Synth> makeAdditiveSynth();

}  // namespace descant::audio
