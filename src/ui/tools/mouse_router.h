#pragma once

#include <SDL.h>

#include <cstdint>

#include "scene/view/view.h"

namespace descant::ui {

struct Workspace;

/// Turns the mouse and pinches on the picture into gestures.
class MouseRouter {
public:
    void handle(Workspace& workspace, const SDL_Event& event);
    /// Once a frame: keeps a dive going, and draws the zoom box.
    void update(Workspace& workspace);
    [[nodiscard]] bool isHeld() const { return drag_ != Drag::None || diving_; }

private:
    enum class Drag : std::uint8_t { None, Click, Pan, Box, Glide, Orbit, Handle, Sketch, DrawTool };

    void press(Workspace& workspace);
    void move(Workspace& workspace, ScreenPoint to);
    void release(Workspace& workspace);

    Drag drag_ = Drag::None;
    ScreenPoint pressedAt_{};
    bool diving_ = false;     ///< In space, looking around.
    unsigned modifiers_ = 0;  ///< As of the last event handled; SDL's own state may be further on.
};

}  // namespace descant::ui
