#pragma once

#include <stop_token>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// The stages for a track's orbit; none if stopped. `form` is null for the tuned formulas.
std::vector<BlaLevel> buildStages(const ReferenceOrbit& track, const Fractal& fractal, const PerturbedForm* form,
                                  const std::stop_token& stop);

}  // namespace descant::escape
