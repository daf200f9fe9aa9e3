#pragma once

#include "devices/gl_context.h"
#include "gpu/gpu_families.h"
#include "support/pictures.h"

namespace descant::test {

/// An OpenGL context without a window. It also lets the helpers in support/ draw on the GPU engine.
struct TestContext : devices::GlContext {
    TestContext() {
        makeGpuTestRenderer = [](const Scene& scene) { return makeRenderer(scene, Engine::Gpu); };
    }
};

}  // namespace descant::test
