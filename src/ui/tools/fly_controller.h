#pragma once

#include <SDL.h>

#include <memory>
#include <set>

#include "scene/view/view.h"
#include "ui/window/gamepad.h"

namespace descant::ui {

/// Flies a scene's 3D camera by the keys and by game pads.
class FlyController {
public:
    /// Whether this is a flight key: one of those where a US keyboard has W, A, S, D, Q and E.
    static bool fliesBy(SDL_Scancode position);

    /// Follows the flight keys.
    void handle(const SDL_Event& event, bool isTyping);
    /// Call it often, whether or not frames are drawn. Returns the keys that a pad's buttons have pressed.
    std::vector<SDL_Keycode> pollPad(const Scene& scene, bool hasFocus);
    void update(Scene& scene, double seconds);

    [[nodiscard]] bool isMoving() const { return !held_.empty() || sticks_.steers(); }
    [[nodiscard]] bool hasPad() const { return pad_ && pad_->isPluggedIn(); }

private:
    std::set<SDL_Scancode> held_;
    bool shifted_ = false;
    std::unique_ptr<Gamepad> pad_;  ///< Made for the first scene in space, since looking for pads takes a moment.
    Gamepad::State sticks_;
};

}  // namespace descant::ui
