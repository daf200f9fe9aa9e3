#pragma once

#include <functional>
#include <stop_token>

#include "render/renderer.h"

namespace descant {

/// How much of the fractal each pixel holds, with row 0 on top.
using Weights = std::vector<double>;

/// A picture as it sharpens, in so many stages, of which the last is the whole. If stopped, they mean nothing.
using Developer = std::function<std::vector<Weights>(const Scene&, Size, int stages, const std::stop_token&)>;

/// Takes the raw values of the family's CPU engine, which are floats or 64-bit counts, or else its heights.
/// `holdBack` makes a scene that share of the way to the whole, and is given 1 for the last stage.
Developer developerOf(
    std::function<void(Scene&, double share)> holdBack,
    std::function<double(double raw)> weigh = [](double raw) { return raw; });

}  // namespace descant
