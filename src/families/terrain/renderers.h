#pragma once

#include "render/engine.h"
#include "render/renderer.h"

namespace descant::terrain {

std::unique_ptr<Renderer> makeRenderer(Engine engine);

}  // namespace descant::terrain
