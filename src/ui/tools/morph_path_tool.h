#pragma once

#include "platform/task.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// MorphPathTool makes a morph (a Julia set with an animated constant) from one gesture on the parameter plane: a
/// freehand path, a circle, or a click in a bulb to follow its boundary.
class MorphPathTool : public ModalTool {
public:
    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
    void release(Shell& shell) override;
    void cancel() override;
    /// Plays the morph when the background task has made it. Throws InputError if the gesture gives none.
    void update(Shell& shell) override;
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] std::string hint(const Shell& shell) const override;
    [[nodiscard]] Work work(const Shell&) const override { return task_.isBusy() ? Work::Awaited : Work::None; }
    [[nodiscard]] Layer layer(const Shell& shell) const override {
        return isShown(shell) ? Layer::Motion : Layer::None;
    }

private:
    void toggle(Shell& shell);
    [[nodiscard]] std::vector<ScreenPoint> outline() const;

    bool drawsCircle_ = false;
    std::vector<ScreenPoint> stroke_;
    Task<Scene> task_;
};

}  // namespace descant::ui
