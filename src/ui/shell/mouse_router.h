#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// MouseRouter passes the left button to the tools, and navigates with the right button, the wheel and pinches.
class MouseRouter {
public:
    void handle(Shell& shell, const SDL_Event& event);
    /// Continues a dive (zooming while the right button is held). Call it once per frame.
    void update(Shell& shell) const;
    [[nodiscard]] bool isHeld() const { return dragged_ != nullptr || rightHeld_; }

private:
    void move(Shell& shell, int x, int y);
    void cancelDrag();

    Tool* dragged_ = nullptr;  ///< The tool that took the left button, while that is held.
    bool rightHeld_ = false;   ///< The right button dives in 2D, and looks around in 3D.
    unsigned modifiers_ = 0;   ///< Modifier keys as of the last event handled; SDL's own state may be newer.
};

}  // namespace descant::ui
