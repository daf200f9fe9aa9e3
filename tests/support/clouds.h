#pragma once

#include "support/pictures.h"

namespace descant::test {

/// A scene of points with these lines of TOML.
Scene cloudWith(const std::string& keys);

/// Hits as shares of their sum.
using Density = std::vector<double>;
Density densityOf(const Scene& scene, Size size, Engine engine = Engine::Cpu);
/// The share of the points that would have to move to turn one into the other.
double distanceBetween(const Density& a, const Density& b);

/// The plain chaos game in doubles, with the standard library's random numbers.
Density naiveDensity(const Scene& scene, Size size, long long steps);

/// The scene centred, exactly, on the point that this run of its maps keeps in place.
Scene atFixedPoint(const Scene& scene, const std::vector<std::size_t>& run, const std::string& radius);

}  // namespace descant::test
