#pragma once

#include "families/common/sonifier.h"

namespace descant {

/// Renders a scene on the CPU as a density image; its raw values must be floats or 64-bit counts. Empty if stopped.
DensityImage rawDensityOf(const Scene& scene, Size size, const std::stop_token& stop);

/// A Sonifier::densityStages for families that can simply be drawn in less detail. `reduceDetail` cuts a scene to a
/// fraction of its detail, which is 1 at the last stage, and `render` draws the result.
template <void (&reduceDetail)(Scene&, double fraction), auto render = rawDensityOf>
std::vector<DensityImage> densityStagesBy(const Scene& scene, Size size, int stages, const std::stop_token& stop) {
    std::vector<DensityImage> images;
    for (int stage = 1; stage <= stages && !stop.stop_requested(); ++stage) {
        Scene reduced = scene;
        reduceDetail(reduced, 1.0 * stage / stages);
        images.push_back(render(reduced, size, stop));
    }
    return images;
}

}  // namespace descant
