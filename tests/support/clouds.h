#pragma once

#include "support/pictures.h"

/// These helpers build scenes of the points family, and compare the densities of their point clouds.
namespace descant::test {

/// Parses a scene of the points family from these lines of TOML.
Scene cloudWith(const std::string& toml);

/// Each pixel's hit count, as a fraction of all hits.
using Density = std::vector<double>;
Density densityOf(const Scene& scene, Size size, Engine engine = Engine::Cpu);
/// The total variation distance: the fraction of points that must move to turn one density into the other.
double distanceBetween(const Density& a, const Density& b);

/// Computes a reference density by the plain chaos game in doubles, with the standard library's random numbers.
Density naiveDensity(const Scene& scene, Size size, long long steps);

/// Returns the scene centred exactly on the fixed point of the composition of the maps with these indices.
Scene atFixedPoint(const Scene& scene, const std::vector<std::size_t>& mapIndices, const std::string& radius);

}  // namespace descant::test
