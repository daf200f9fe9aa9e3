#pragma once

#include <stop_token>

#include "families/escape/custom/perturbed_form.h"
#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// Builds the bivariate linear approximation (BLA) table of a reference orbit, lowest level first. The result is empty
/// if stopped. `form` is null for a built-in formula.
std::vector<BlaLevel> buildBlaTable(const ReferenceOrbit& orbit, const Fractal& fractal, const PerturbedForm* form,
                                    const std::stop_token& stop);

}  // namespace descant::escape
