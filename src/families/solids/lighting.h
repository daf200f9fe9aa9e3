#pragma once

#include "families/solids/setting.h"

namespace descant::keys {

extern const Parameter skyFloor;

}  // namespace descant::keys

namespace descant::solids {

/// The keys of the tables `light` and `sky`.
std::vector<const Parameter*> lightingKeys();

/// Fills in the sky, the sun and the colours.
void light(Setting& setting, const Scene& scene);

}  // namespace descant::solids
