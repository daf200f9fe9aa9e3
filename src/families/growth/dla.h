#pragma once

#include "families/growth/simulation.h"

namespace descant::growth {

/// Creates a simulation of diffusion-limited aggregation (DLA) on the square lattice. Its orbit is the first seed,
/// followed by the position where each particle stuck.
std::unique_ptr<Simulation> makeAggregate(const Scene& scene);

}  // namespace descant::growth
