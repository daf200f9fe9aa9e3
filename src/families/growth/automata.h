#pragma once

#include "families/growth/simulation.h"

/// Cellular automata: Wolfram's elementary ones on a line, and Life-like ones in the plane.
namespace descant::growth {

/// In an elementary automaton, generation g is the row y = -g. Its `growTo` throws InputError beyond 2^30 cells.
std::unique_ptr<Simulation> makeElementary(const Scene& scene);
std::unique_ptr<Simulation> makeLife(const Scene& scene);

/// The cells that either automaton covers at the scene's step count. An "auto" Life grid stops at 2049 cells a side.
CellRect gridOf(const Scene& scene);

}  // namespace descant::growth
