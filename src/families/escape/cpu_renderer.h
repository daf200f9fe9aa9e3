#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::escape {

/// Makes the CPU renderer of escape-time fractals, which draws tiles on all cores with SIMD kernels.
std::unique_ptr<Renderer> makeCpuRenderer();

}  // namespace descant::escape
