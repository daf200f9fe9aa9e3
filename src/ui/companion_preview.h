#pragma once

#include <memory>
#include <optional>

#include "ui/live_view.h"

namespace descant::ui {

/// The family's companion fractal (a Julia set) of the point under the cursor: a live inset, the way in, and the way
/// back.
class CompanionPreview {
public:
    explicit CompanionPreview(Engines engines) : engines_(engines) {}

    /// Shows or hides the inset. From inside a companion, it returns the scene to go back to instead.
    std::optional<Scene> toggle(const Scene& scene);
    void hide() { live_.reset(); }
    [[nodiscard]] bool isShown() const { return live_ != nullptr; }
    [[nodiscard]] bool isBusy() const { return live_ && !live_->isFinished(); }

    /// The companion of the point at `spot`.
    Scene enter(const Scene& scene, Spot spot);

    /// Renders and draws the inset beside the cursor. `seconds` is how much of the GPU's time it may use.
    void draw(const Scene& scene, Spot spot, double seconds);

private:
    Engines engines_;
    std::unique_ptr<LiveView> live_;
    std::unique_ptr<gl::Texture> picture_;
    std::optional<Scene> cameFrom_;
    std::optional<Scene> entered_;
};

}  // namespace descant::ui
