#pragma once

#include "render/renderer.h"

namespace descant::points {

/// Makes the GPU renderer of point clouds, which leaves pictures of a few long orbits to the CPU. It needs a current
/// OpenGL 4.3 context for as long as it lives.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::points
