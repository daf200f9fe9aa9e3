#pragma once

#include "ui/shell/shell.h"
#include "ui/viewport/inset.h"

namespace descant::ui {

/// True if the scene is a morph: a Julia set whose constant is animated.
bool isMorph(const Scene& scene);

/// JuliaPreview shows the Julia set of the point under the cursor in a live inset. It also makes the scenes for
/// entering that Julia set and for returning to the parameter plane.
class JuliaPreview : public Tool {
public:
    void show(Shell& shell) { inset_ = std::make_unique<Inset>(shell.engines); }
    void dismiss(Shell&) override { inset_.reset(); }
    [[nodiscard]] bool isShown(const Shell&) const override { return inset_ != nullptr; }
    [[nodiscard]] Layer layer(const Shell&) const override { return inset_ ? Layer::Motion : Layer::None; }
    [[nodiscard]] Work work(const Shell&) const override {
        return inset_ && inset_->isBusy() ? Work::Rendering : Work::None;
    }
    bool click(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;
    void addCommands(Shell& shell, Commands& commands) override;

    /// Hides the inset, remembers `scene` for the way back, and returns `julia`.
    Scene enter(const Scene& scene, const Scene& julia);
    /// Returns the scene to go back to from `scene`, which must be a Julia set.
    [[nodiscard]] Scene leave(const Scene& scene) const;
    /// True if the scene is the Julia set that was entered last, and has not changed since.
    [[nodiscard]] bool leadsBackFrom(const Scene& scene) const { return entered_ == scene; }

private:
    std::unique_ptr<Inset> inset_;
    std::optional<Scene> cameFrom_;
    std::optional<Scene> entered_;
};

}  // namespace descant::ui
