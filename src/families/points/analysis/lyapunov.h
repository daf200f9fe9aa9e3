#pragma once

#include <stop_token>
#include <vector>

#include "scene/scene.h"

namespace descant::points {

/// The exponents of the chosen orbit, largest first, by natural logarithms, for a step or a flow's unit of time. One
/// of minus infinity is left out, and an orbit that runs away has none.
std::vector<double> lyapunovSpectrum(const Scene& scene, const std::stop_token& stop);

/// A bifurcation diagram's exponent at `count` places across a picture of this aspect.
std::vector<float> exponentsAcross(const Scene& scene, double aspect, int count, const std::stop_token& stop);

}  // namespace descant::points
