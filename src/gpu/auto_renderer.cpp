#include "gpu/auto_renderer.h"

namespace descant {

Renderer& AutoRenderer::switchTo(Engine engine) {
    engine_ = engine;
    return use(engine == Engine::Gpu, [&] { return makeRenderer(request_->scene, engine); });
}

Renderer& AutoRenderer::fallBack(const RuntimeError& failure) {
    if (engine_ == Engine::Cpu || !selector_.fallBack(*request_, failure)) throw;
    return switchTo(Engine::Cpu);
}

void AutoRenderer::select(const RenderRequest& request) {
    request_ = std::make_unique<const RenderRequest>(request);
    engine_ = Engine::Gpu;  // The selector's check runs on the GPU, and may lose the context.
    try {
        switchTo(selector_.engineFor(request));
    } catch (const RuntimeError& failure) {
        fallBack(failure);
    }
}

void AutoRenderer::start(const RenderRequest& request) {
    select(request);
    try {
        switchTo(engine_).start(request);
    } catch (const RuntimeError& failure) {
        fallBack(failure).start(request);
    }
}

RenderStatus AutoRenderer::advance(double seconds, Blocking blocking) {
    try {
        RenderStatus status = SwitchingRenderer::advance(seconds, blocking);
        if (!status.kind || selector_.engineFor(*status.kind) == Engine::Gpu) return status;
        switchTo(Engine::Cpu).start(*request_);
        return {};
    } catch (const RuntimeError& failure) {
        fallBack(failure).start(*request_);
        return {};
    }
}

template <class Read>
auto AutoRenderer::readPicture(const Read& read) {
    try {
        return read();
    } catch (const RuntimeError& failure) {
        fallBack(failure).start(*request_);
        while (!advance(0.1, Blocking::MayWait).finished) continue;
        return read();
    }
}

Film* AutoRenderer::film() {
    return request_->interactive ? SwitchingRenderer::film() : this;
}

std::vector<Pixel> AutoRenderer::pixels() {
    return readPicture([this] { return SwitchingRenderer::film()->pixels(); });
}

std::vector<glm::vec3> AutoRenderer::linearRgb() {
    return readPicture([this] { return SwitchingRenderer::film()->linearRgb(); });
}

RawValues AutoRenderer::raw() {
    return readPicture([this] { return SwitchingRenderer::raw(); });
}

}  // namespace descant
