#pragma once

#include "families/family.h"

namespace descant::solids {

/// The surface of a self-similar solid at its level. Throws InputError for another solid, or for too high a level.
Mesh meshOf(const Scene& scene, const std::stop_token& stop);

}  // namespace descant::solids
