#include "gpu/engine_selector.h"

#include <algorithm>
#include <utility>

#include "gpu/auto_renderer.h"
#include "gpu/gl/errors.h"
#include "gpu/saved_verdicts.h"

namespace descant {

const gl::Device* EngineSelector::deviceFor(const GpuFamily& family) {
    if (device_ != nullptr || (!choice_ && family.tier != GpuFamily::Tier::FastFragment && !mayHaveGpu_))
        return device_;
    if (std::exchange(hasTriedToOpen_, true) && !choice_) return nullptr;
    try {
        ownDevice_ = open_();
        device_ = ownDevice_.get();
    } catch (const RuntimeError&) {
        if (choice_) throw;
    }
    return device_;
}

void EngineSelector::requireUsable(const Scene& scene) {
    const GpuFamily& family = gpuFamilyOf(scene);
    if (choice_ == Engine::Gpu && !family.runsOn(*deviceFor(family)))
        throw RuntimeError("the GPU engine needs OpenGL 4.3, which {} lacks; use --engine cpu", device_->name());
}

std::unique_ptr<Renderer> EngineSelector::make(const Scene& scene) {
    requireUsable(scene);
    return std::make_unique<AutoRenderer>(*this);
}

Engine EngineSelector::engineFor(const RenderRequest& request) {
    requireUsable(request.scene);
    if (choice_) return *choice_;
    const GpuFamily& family = gpuFamilyOf(request.scene);
    const gl::Device* device = deviceFor(family);
    if (device == nullptr || !family.runsOn(*device) || !family.isWorthUsingOn(*device)) return Engine::Cpu;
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
    const GpuVerdict verdict = savedVerdict(*device_, *checked);
    if (!verdict.fault.empty()) {
        notice_(fmt::format("{} fails its check of {}, so the CPU draws them: {}. \"descant bench\" prints a report",
                            device_->name(), kind.name, verdict.fault));
    }
    return verdict.fault.empty() && !verdict.isSlower() ? Engine::Gpu : Engine::Cpu;
}

bool EngineSelector::fallBack(const RenderRequest& request, const RuntimeError& failure) {
    if (choice_) return false;
    const PictureKind kind = gpuFamilyOf(request.scene).pictureKind(request);
    if (engines_.contains(kind.name) && engines_[kind.name] == Engine::Cpu) return true;
    engines_[kind.name] = Engine::Cpu;
    notice_(
        fmt::format("the GPU engine failed, so the CPU draws {} from here on: {}", kind.name, gl::inOneLine(failure)));
    return true;
}

}  // namespace descant
