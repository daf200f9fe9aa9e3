#pragma once

#include <memory>

#include "render/renderer.h"

namespace descant::escape {

std::unique_ptr<Renderer> makeCpuRenderer();

}  // namespace descant::escape
