#pragma once

#include <SDL.h>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

namespace descant::ui {

/// The game pads that are plugged in, now or later, as one. SDL's support for them starts with this object.
class Gamepad {
public:
    struct State {
        glm::dvec3 heading{};  ///< Along the camera's axes, each from -1 to 1.
        glm::dvec2 turn{};     ///< Rightwards and upwards.
        double roll = 0;       ///< Anticlockwise.
        bool hurries = false;
        std::vector<SDL_Keycode> pressed;  ///< The keys that the newly pressed buttons stand for.

        [[nodiscard]] bool steers() const { return heading != glm::dvec3(0) || turn != glm::dvec2(0) || roll != 0; }
    };

    Gamepad();
    Gamepad(const Gamepad&) = delete;
    Gamepad& operator=(const Gamepad&) = delete;
    ~Gamepad();

    State poll();
    [[nodiscard]] bool isPluggedIn() const { return !pads_.empty(); }

private:
    void followPlugs();

    bool started_ = false;
    std::vector<SDL_GameController*> pads_;
    std::vector<SDL_Keycode> held_;
};

}  // namespace descant::ui
