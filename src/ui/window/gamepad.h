#pragma once

#include <SDL.h>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

#include "base/non_copyable.h"

namespace descant::ui {

/// Gamepad combines all connected game controllers, hot-plugged ones too, into one input. It starts SDL's support.
class Gamepad : NonCopyable {
public:
    struct State {
        glm::dvec3 movement{};  ///< Movement along the camera's axes, each from -1 to 1.
        glm::dvec2 turn{};      ///< Look rate; positive is rightwards and upwards.
        double roll = 0;        ///< Roll rate; positive is anticlockwise.
        bool boosts = false;
        std::vector<SDL_Keycode> pressed;  ///< The keyboard keys that newly pressed buttons are mapped to.

        [[nodiscard]] bool isDeflected() const {
            return movement != glm::dvec3(0) || turn != glm::dvec2(0) || roll != 0;
        }
    };

    Gamepad();
    ~Gamepad();

    State poll();
    [[nodiscard]] bool isPluggedIn() const { return !pads_.empty(); }

private:
    void handleHotplug();

    bool started_ = false;
    std::vector<SDL_GameController*> pads_;
    std::vector<SDL_Keycode> held_;
};

}  // namespace descant::ui
