#pragma once

#include <memory>
#include <optional>

#include "ui/viewport/inset.h"

namespace descant::ui {

/// True if the scene is a morph: a Julia set whose constant is animated.
bool isMorph(const Scene& scene);

/// JuliaPreview shows the Julia set of the point under the cursor in a live inset. It also makes the scenes for
/// entering that Julia set and for returning to the parameter plane.
class JuliaPreview {
public:
    explicit JuliaPreview(EngineSelector& engines) : engines_(engines) {}

    /// Shows or hides the inset. If the scene is already a Julia set, it returns the scene to go back to instead.
    std::optional<Scene> toggle(const Scene& scene);
    void show() { inset_ = std::make_unique<Inset>(engines_); }
    void hide() { inset_.reset(); }
    [[nodiscard]] bool isShown() const { return inset_ != nullptr; }
    [[nodiscard]] bool isBusy() const { return inset_ && inset_->isBusy(); }

    /// True if the scene is the Julia set that was entered last, and has not changed since.
    [[nodiscard]] bool leadsBackFrom(const Scene& scene) const { return entered_ == scene; }

    /// Returns the Julia set for `point`, hides the inset, and remembers `scene` for the way back.
    Scene enter(const Scene& scene, ScreenPoint point);
    /// Does the same for a Julia set that the caller has made, and returns that.
    Scene enter(const Scene& scene, const Scene& julia);

    /// Continues rendering the inset for `point`, using up to `seconds` of GPU time.
    void render(const Scene& scene, ScreenPoint point, double seconds);
    /// Draws the inset beside the cursor.
    void draw(const Scene& scene, ScreenPoint point, bool invitesClick);

private:
    EngineSelector& engines_;
    std::unique_ptr<Inset> inset_;
    std::optional<Scene> cameFrom_;
    std::optional<Scene> entered_;
};

}  // namespace descant::ui
