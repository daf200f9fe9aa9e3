#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::escape {

/// Needs a current OpenGL 4.3 context for as long as it lives.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::escape
