#pragma once

#include "render/engine.h"
#include "render/renderer.h"

namespace descant::terrain {

/// Returns a renderer for every kind of terrain. The GPU engine needs only OpenGL 4.1.
std::unique_ptr<Renderer> makeRenderer(Engine engine);

}  // namespace descant::terrain
