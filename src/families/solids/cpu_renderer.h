#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::solids {

/// Makes the CPU renderer of solids, which runs the ray-marching shaders as C++.
std::unique_ptr<Renderer> makeCpuRenderer();

}  // namespace descant::solids
