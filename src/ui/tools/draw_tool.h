#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// DrawTool lets the user draw on the picture with the mouse: strokes through the cells of a grid, or single vertices.
class DrawTool : public ModalTool {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    void toggle(Shell& shell);

    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
    /// Adds the stroke or vertex to the scene, and restarts the construction animation if the family has one.
    void release(Shell& shell) override;
    void cancel() override { stroke_.clear(); }
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;

private:
    std::vector<glm::ivec2> stroke_;
};

/// Draws the inspector's editor for a Strokes parameter. Returns the new value if the user cleared the strokes.
std::optional<Value> drawStrokesEditor(Shell& shell, const Value& value);

}  // namespace descant::ui
