#pragma once

#include <stop_token>

#include "families/escape/fractal.h"
#include "families/escape/track.h"
#include "families/escape/typed/perturbed_form.h"

namespace descant::escape {

/// The stages for a track's orbit; none if stopped. `form` is null for the tuned formulas.
std::vector<Stage> buildStages(const Track& track, const Fractal& fractal, const PerturbedForm* form,
                               const std::stop_token& stop);

}  // namespace descant::escape
