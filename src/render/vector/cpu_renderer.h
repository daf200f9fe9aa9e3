#pragma once

#include "render/vector/canvas.h"

namespace descant::drawing {

/// Makes a Renderer that rasterises a VectorSource's drawings on the CPU. Antialiasing is by area coverage, so the
/// number of samples makes no difference. The raw output is the fraction of each pixel that is covered.
std::unique_ptr<Renderer> makeCpuRenderer(std::unique_ptr<VectorSource> source);

}  // namespace descant::drawing
