#pragma once

#include <optional>

#include "gpu/engine_selector.h"
#include "render/switching_renderer.h"

namespace descant {

/// A Renderer for one family that draws each request on the engine that an EngineSelector picks. If the GPU engine
/// fails and the selector allows it, the picture starts again on the CPU.
class AutoRenderer final : public SwitchingRenderer {
public:
    AutoRenderer(EngineSelector& selector, const Family& family) : selector_(selector), family_(family) {}

    /// Picks the engine without starting to draw. After this, `pixelsPerBand` and `supportsColumns` may be called.
    void select(const RenderRequest& request);
    [[nodiscard]] Engine engine() const { return engine_; }

    void start(const RenderRequest& request) override;
    RenderStatus advance(double seconds, Blocking blocking) override;
    [[nodiscard]] int pixelsPerBand() const override { return current().pixelsPerBand(); }
    [[nodiscard]] bool supportsColumns() const override { return current().supportsColumns(); }
    std::vector<Pixel> pixels() override;
    std::vector<glm::vec3> linearRgb() override;
    RawValues raw() override;

private:
    Renderer& switchTo(Engine engine);
    /// Switches to the CPU engine, or rethrows if that is not allowed. Call it only inside the error's catch block.
    Renderer& fallBack(const RuntimeError& failure);
    /// Returns what `read` gets from the finished picture. If that fails, it draws the picture again on the CPU first.
    template <class Read>
    auto readPicture(const Read& read);

    EngineSelector& selector_;
    const Family& family_;
    Engine engine_ = Engine::Cpu;
    std::unique_ptr<const RenderRequest> request_;
};

}  // namespace descant
