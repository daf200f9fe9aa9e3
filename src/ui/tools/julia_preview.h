#pragma once

#include <memory>
#include <optional>

#include "ui/viewport/inset.h"

namespace descant::ui {

/// Whether the scene is a companion whose point moves.
bool isMorph(const Scene& scene);

/// The family's companion fractal (a Julia set) of the point under the cursor: a live inset, the way in, and the way
/// back.
class JuliaPreview {
public:
    explicit JuliaPreview(EngineSelector& engines) : engines_(engines) {}

    /// Shows or hides the inset. From inside a companion, it returns the scene to go back to instead.
    std::optional<Scene> toggle(const Scene& scene);
    void show() { inset_ = std::make_unique<Inset>(engines_); }
    void hide() { inset_.reset(); }
    [[nodiscard]] bool isShown() const { return inset_ != nullptr; }
    [[nodiscard]] bool isBusy() const { return inset_ && inset_->isBusy(); }

    /// Whether this is the companion that was entered last, as it was then.
    [[nodiscard]] bool leadsBackFrom(const Scene& scene) const { return entered_ == scene; }

    /// The companion of the point at `spot`.
    Scene enter(const Scene& scene, ScreenPoint spot);
    /// Remembers the way back from a companion that was made elsewhere, and returns that.
    Scene enter(const Scene& scene, const Scene& companion);

    /// `seconds` is how much of the GPU's time it may use.
    void render(const Scene& scene, ScreenPoint spot, double seconds);
    /// Draws the inset beside the cursor.
    void draw(const Scene& scene, ScreenPoint spot, bool invitesClick);

private:
    EngineSelector& engines_;
    std::unique_ptr<Inset> inset_;
    std::optional<Scene> cameFrom_;
    std::optional<Scene> entered_;
};

}  // namespace descant::ui
