#pragma once

#include "render/renderer.h"

namespace descant::terrain {

/// Makes the GPU renderer of terrain. It needs a current OpenGL 4.1 context for as long as it lives.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::terrain
