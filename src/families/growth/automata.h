#pragma once

#include "families/growth/simulation.h"

namespace descant::growth {

/// Generation g is the row y = -g.
std::unique_ptr<Simulation> makeElementary(const Scene& scene);
std::unique_ptr<Simulation> makeLife(const Scene& scene);

/// The grid that either has at the scene's steps.
CellRect gridOf(const Scene& scene);

}  // namespace descant::growth
