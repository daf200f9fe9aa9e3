#pragma once

#include "families/engine.h"
#include "families/renderer.h"

namespace descant::terrain {

std::unique_ptr<Renderer> makeRenderer(Engine engine);

}  // namespace descant::terrain
