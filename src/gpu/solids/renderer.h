#pragma once

#include "render/renderer.h"

namespace descant::solids {

/// Makes the GPU renderer of solids. It needs a current OpenGL 4.1 context for as long as it lives.
std::unique_ptr<Renderer> makeGpuRenderer();

/// Returns which shaders that renderer uses for a request.
PictureKind pictureKindOf(const RenderRequest& request);

}  // namespace descant::solids
