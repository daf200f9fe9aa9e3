#include "families/engine.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/error.h"
#include "families/family.h"
#include "gl/context.h"

namespace descant {
namespace {

/// Loading a driver only to find that it is software takes longer than a small picture does.
bool mayHaveGpu() {
#ifdef __linux__
    std::error_code ignored;
    return std::ranges::any_of(std::array{"/dev/dri", "/dev/nvidiactl", "/dev/dxg"},
                               [&](const char* device) { return std::filesystem::exists(device, ignored); });
#else
    return true;
#endif
}

}  // namespace

Engine Engines::of(const Scene& scene) const {
    const Shaders shaders = familyOf(scene).shaders;
    if (shaders == Shaders::Quick) return choice.value_or(Engine::Gpu);
    if (shaders == Shaders::Plain) return choice.value_or(gl::isSoftware() ? Engine::Cpu : Engine::Gpu);
    if (choice == Engine::Gpu && !context->hasCompute()) {
        throw Failure("the GPU engine needs OpenGL 4.3, which {} lacks; use --engine cpu", context->device());
    }
    return choice.value_or(context->hasCompute() && !gl::isSoftware() ? Engine::Gpu : Engine::Cpu);
}

HeadlessEngine::HeadlessEngine(EngineChoice choice, const Scene& scene) {
    if (choice == Engine::Cpu || (!choice && familyOf(scene).shaders != Shaders::Quick && !mayHaveGpu())) return;
    try {
        context_ = std::make_unique<gl::Context>();
        engine_ = Engines{choice, context_.get()}.of(scene);
    } catch (const Failure&) {
        if (choice) throw;
    }
}

HeadlessEngine::~HeadlessEngine() = default;

}  // namespace descant
