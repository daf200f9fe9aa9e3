#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::solids {

std::unique_ptr<Renderer> makeCpuRenderer();
/// It needs OpenGL 4.1 only.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::solids
