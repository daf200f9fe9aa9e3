#pragma once

#include <SDL.h>

#include <cstdint>

#include "scene/view.h"

namespace descant::ui {

struct Workspace;

/// Turns the mouse and pinches on the picture into gestures.
class Pointer {
public:
    void handle(Workspace& workspace, const SDL_Event& event);
    /// Once a frame: keeps a dive going, and draws the zoom box.
    void update(Workspace& workspace);
    [[nodiscard]] bool isHeld() const { return drag_ != Drag::None || diving_; }

private:
    enum class Drag : std::uint8_t { None, Click, Pan, Box, Glide, Orbit, Handle, Sketch, Pencil };

    void press(Workspace& workspace);
    void move(Workspace& workspace, Spot to);
    void release(Workspace& workspace);

    Drag drag_ = Drag::None;
    Spot pressedAt_{};
    bool diving_ = false;     ///< In space, looking around.
    unsigned modifiers_ = 0;  ///< As of the last event handled; SDL's own state may be further on.
};

}  // namespace descant::ui
