#pragma once

#include "render/vector/canvas.h"

namespace descant::drawing {

/// Makes a Renderer that rasterises a VectorSource's drawings on the GPU. It needs a current OpenGL 4.1 context.
std::unique_ptr<Renderer> makeGpuRenderer(std::unique_ptr<VectorSource> source);

}  // namespace descant::drawing
