#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::solids {

/// These make the two engines that render solids.
std::unique_ptr<Renderer> makeCpuRenderer();
/// The GPU engine needs only OpenGL 4.1.
std::unique_ptr<Renderer> makeGpuRenderer();

}  // namespace descant::solids
