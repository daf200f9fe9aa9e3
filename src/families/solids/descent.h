#pragma once

#include "families/solids/lattice.h"
#include "families/solids/setting.h"
#include "scene/camera.h"

namespace descant::solids {

/// Goes down through a self-similar solid to the pieces around the eye, and puts them into the setting's shells. It
/// also sets `finest`. Returns the unit: the camera's distance, unless the solid is much further from the eye than
/// that.
Wide descend(Setting& setting, const Lattice& lattice, const Camera& camera, double level);

}  // namespace descant::solids
