#pragma once

#include "base/error.h"
#include "gpu/engine_selector.h"
#include "render/switching_renderer.h"

namespace descant {

/// A Renderer for one family that draws each request on the engine that an EngineSelector picks. If the GPU engine
/// fails and the selector allows it, the picture starts again on the CPU.
class AutoRenderer final : public SwitchingRenderer, private Film {
public:
    explicit AutoRenderer(EngineSelector& selector) : selector_(selector) {}  ///< `selector` must outlive it.

    void select(const RenderRequest& request) override;
    [[nodiscard]] Engine engine() const { return engine_; }  ///< The engine in use; the CPU before any request.

    void start(const RenderRequest& request) override;
    RenderStatus advance(double seconds, Blocking blocking) override;
    [[nodiscard]] RendererTraits traits() const override { return current().traits(); }
    Film* film() override;
    RawValues raw() override;

private:
    // Reading a GPU's picture can fail too, so an export gets this object as its film, and reads through these two.
    std::vector<Pixel> pixels() override;
    std::vector<glm::vec3> linearRgb() override;

    Renderer& switchTo(Engine engine);
    /// Switches to the CPU engine, or rethrows if that is not allowed. Call it only inside the error's catch block.
    Renderer& fallBack(const RuntimeError& failure);
    /// Returns what `read` gets from the finished picture. If that fails, it draws the picture again on the CPU first.
    template <class Read>
    auto readPicture(const Read& read);

    EngineSelector& selector_;
    Engine engine_ = Engine::Cpu;
    std::unique_ptr<const RenderRequest> request_;
};

}  // namespace descant
