#pragma once

#include <SDL.h>

#include <memory>
#include <set>

#include "scene/view/view.h"
#include "ui/window/gamepad.h"

namespace descant::ui {

/// FlyController flies a scene's 3D camera with the keyboard and with game pads.
class FlyController {
public:
    /// True for the keys at the positions where a US keyboard has W, A, S, D, Q and E.
    static bool isFlightKey(SDL_Scancode position);

    /// Tracks which flight keys are held. All are released while the user is typing.
    void handle(const SDL_Event& event, bool isTyping);
    /// Polls the game pads, and returns the keys that newly pressed buttons map to. Call it even if no frame is drawn.
    std::vector<SDL_Keycode> pollPad(const Scene& scene, bool hasFocus);
    void update(Scene& scene, double seconds);

    [[nodiscard]] bool isMoving() const { return !held_.empty() || sticks_.isDeflected(); }
    [[nodiscard]] bool hasPad() const { return pad_ && pad_->isPluggedIn(); }

private:
    std::set<SDL_Scancode> held_;
    bool shifted_ = false;
    std::unique_ptr<Gamepad> pad_;  ///< Created for the first 3D scene, since detecting pads is slow.
    Gamepad::State sticks_;
};

}  // namespace descant::ui
