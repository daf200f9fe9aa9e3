#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::escape {

/// Makes the GPU renderer of escape-time fractals. It needs a current OpenGL 4.3 context for as long as it lives.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::escape
