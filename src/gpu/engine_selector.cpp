#include "gpu/engine_selector.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "gpu/saved_verdicts.h"

namespace descant {
namespace {

/// A quick test for GPU devices. Loading a driver only to find that it is software takes longer than a small picture.
bool mayHaveGpu() {
#ifdef __linux__
    std::error_code ignored;
    return !gl::chosenGpu().empty() ||
           std::ranges::any_of(std::array{"/dev/dri", "/dev/nvidiactl", "/dev/dxg"},
                               [&](const char* device) { return std::filesystem::exists(device, ignored); });
#else
    return true;
#endif
}

}  // namespace

const gl::Context* EngineSelector::contextFor(const Family& family) {
    if (context_ != nullptr || (!choice_ && family.shaderTier != ShaderTier::FastFragment && !mayHaveGpu()))
        return context_;
    if (std::exchange(hasTriedToOpen_, true) && !choice_) return nullptr;
    try {
        ownContext_ = std::make_unique<gl::Context>();
        context_ = ownContext_.get();
    } catch (const RuntimeError&) {
        if (choice_) throw;
    }
    return context_;
}

void EngineSelector::requireUsable(const Family& family) {
    if (choice_ == Engine::Gpu && !canRunShaders(*contextFor(family), family))
        throw RuntimeError("the GPU engine needs OpenGL 4.3, which {} lacks; use --engine cpu", context_->device());
}

Engine EngineSelector::engineFor(const RenderRequest& request) {
    const Family& family = familyOf(request.scene);
    requireUsable(family);
    if (choice_) return *choice_;
    const gl::Context* context = contextFor(family);
    if (context == nullptr || !canRunShaders(*context, family) || !shadersAreWorthUsing(family)) return Engine::Cpu;
    PictureKind kind;
    try {
        kind = family.pictureKind(request);
    } catch (const InputError&) {
        return Engine::Cpu;  // The scene cannot be drawn, and the renderer will say why in its usual way.
    }
    return engineFor(kind);
}

Engine EngineSelector::engineFor(const PictureKind& kind) {
    if (choice_) return *choice_;
    if (!engines_.contains(kind.name)) engines_[kind.name] = checkedEngine(kind);
    return engines_[kind.name];
}

Engine EngineSelector::checkedEngine(const PictureKind& kind) {
    const auto checked =
        std::ranges::find(checkedKinds(), kind.name, [](const CheckedKind& each) { return each.kind.name; });
    if (checked == checkedKinds().end()) throw RuntimeError("this build has no check of {}", kind.name);
    const GpuVerdict verdict = savedVerdict(*context_, *checked);
    if (!verdict.fault.empty()) {
        notice_(fmt::format("{} fails its check of {}, so the CPU draws them: {}. \"descant bench\" prints a report",
                            context_->device(), kind.name, verdict.fault));
    }
    return verdict.fault.empty() && !verdict.isSlower() ? Engine::Gpu : Engine::Cpu;
}

bool EngineSelector::fallBack(const RenderRequest& request, const RuntimeError& failure) {
    if (choice_) return false;
    const PictureKind kind = familyOf(request.scene).pictureKind(request);
    if (engines_.contains(kind.name) && engines_[kind.name] == Engine::Cpu) return true;
    engines_[kind.name] = Engine::Cpu;
    notice_(
        fmt::format("the GPU engine failed, so the CPU draws {} from here on: {}", kind.name, gl::inOneLine(failure)));
    return true;
}

}  // namespace descant
