#pragma once

#include "import/locations/kfr_fields.h"
#include "scene/scene.h"

namespace descant::kfr {

/// Sets an escape-time scene's formula, or hybrid (formulas that take turns), and its escape radius, from a Kalles
/// Fraktaler file. Throws InputError if Descant cannot draw the formula.
void readFormula(const Fields& fields, Scene& scene);

}  // namespace descant::kfr
