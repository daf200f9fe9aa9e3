#pragma once

#include <functional>
#include <stop_token>

#include "render/renderer.h"

namespace descant {

/// A greyscale image of how much of the fractal each pixel contains, with row 0 on top.
using DensityImage = std::vector<double>;

/// A function that renders a scene's density at `stages` rising levels of detail, ending with the complete fractal.
/// Acoustic signatures are computed from these images. If it is stopped, the result must be discarded.
using DensityStages = std::function<std::vector<DensityImage>(const Scene&, Size, int stages, const std::stop_token&)>;

/// Makes a DensityStages from the family's heights, or else its CPU engine's raw values (floats or 64-bit counts).
/// `reduceDetail` cuts a scene to a fraction of its detail, which is 1 at the last stage. `weigh` maps each raw value.
DensityStages makeDensityStages(
    std::function<void(Scene&, double fraction)> reduceDetail,
    std::function<double(double raw)> weigh = [](double raw) { return raw; });

}  // namespace descant
