#pragma once

#include <stop_token>
#include <vector>

#include "scene/scene.h"

namespace descant::points {

/// Returns the Lyapunov exponents of the scene's orbit (see orbit.h), largest first, as natural logarithms per step, or
/// per unit time for a flow. An exponent of minus infinity is left out, and a diverging orbit has none.
std::vector<double> lyapunovSpectrum(const Scene& scene, const std::stop_token& stop);

/// Returns a bifurcation diagram's Lyapunov exponent at `count` even positions, left to right, across a picture whose
/// width / height is `aspect`. Where the orbit diverges, the value is glsl::noExponent.
std::vector<float> exponentsAcross(const Scene& scene, double aspect, int count, const std::stop_token& stop);

}  // namespace descant::points
