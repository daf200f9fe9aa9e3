#pragma once

#include <SDL.h>

#include <cstdint>

#include "scene/view/view.h"

namespace descant::ui {

struct Workspace;

/// MouseRouter turns mouse and pinch events on the picture into navigation, or passes them to the active tool.
class MouseRouter {
public:
    void handle(Workspace& workspace, const SDL_Event& event);
    /// Continues a dive (zooming while the right button is held), and draws the zoom box. Call it once per frame.
    void update(Workspace& workspace);
    [[nodiscard]] bool isHeld() const { return drag_ != Drag::None || rightHeld_; }

private:
    enum class Drag : std::uint8_t { None, Click, Pan, Box, Glide, Orbit, Handle, MorphPath, DrawTool };

    void press(Workspace& workspace);
    void move(Workspace& workspace, ScreenPoint to);
    void release(Workspace& workspace);

    Drag drag_ = Drag::None;
    ScreenPoint pressedAt_{};
    bool rightHeld_ = false;  ///< The right button dives in 2D, and looks around in 3D.
    unsigned modifiers_ = 0;  ///< Modifier keys as of the last event handled; SDL's own state may be newer.
};

}  // namespace descant::ui
