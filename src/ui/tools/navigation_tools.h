#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// PanTool takes any press that no other tool wants. A drag pans, and a click chooses the point that the music plays.
class PanTool : public Tool {
public:
    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
    void release(Shell& shell) override;

private:
    std::optional<ScreenPoint> clickedAt_;  ///< Where the button went down, until the mouse has left that place.
};

/// BoxZoomTool zooms to a box that is dragged with Shift in a 2D view.
class BoxZoomTool : public Tool {
public:
    bool press(Shell& shell, unsigned modifiers) override;
    void release(Shell& shell) override;
    void cancel() override { corner_.reset(); }
    void draw(Shell& shell, Frame& frame) override;

private:
    std::optional<ScreenPoint> corner_;
};

/// GlideTool moves the point that the music plays while it is dragged with Ctrl in a 2D view.
class GlideTool : public Tool {
public:
    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
};

/// CameraOrbitTool turns a 3D camera about its target, unless Shift is held.
class CameraOrbitTool : public Tool {
public:
    bool press(Shell& shell, unsigned modifiers) override;
    void drag(Shell& shell, ScreenPoint from) override;
};

}  // namespace descant::ui
