#pragma once

#include "families/growth/simulation.h"

namespace descant::growth {

/// Diffusion-limited aggregation on the square lattice. Its orbit is where each particle stuck, after its first seed.
std::unique_ptr<Simulation> makeAggregate(const Scene& scene);

}  // namespace descant::growth
