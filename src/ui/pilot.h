#pragma once

#include <SDL.h>

#include <set>

#include "scene/view.h"

namespace descant::ui {

/// Turns and flies a scene's 3D camera.
class Pilot {
public:
    /// These two take how far the mouse has moved. The first keeps the target in place, and the second the eye.
    static void orbit(Scene& scene, Spot moved);
    static void look(Scene& scene, Spot moved);

    /// Follows W, A, S, D, Q and E.
    void handle(const SDL_Event& event, bool isTyping);
    void update(Scene& scene, double seconds);
    [[nodiscard]] bool isMoving() const { return !held_.empty(); }

private:
    std::set<SDL_Keycode> held_;
};

}  // namespace descant::ui
