#pragma once

#include <memory>

#include "families/renderer.h"

namespace descant::escape {

std::unique_ptr<Renderer> makeCpuRenderer();

}  // namespace descant::escape
