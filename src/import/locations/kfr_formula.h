#pragma once

#include "import/locations/kfr_fields.h"
#include "scene/scene.h"

namespace descant::kfr {

/// The formula or hybrid, and its escape radius. Throws InputError for one that cannot be drawn.
void readFormula(const Fields& fields, Scene& scene);

}  // namespace descant::kfr
