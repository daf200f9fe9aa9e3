#include "ui/window/gamepad.h"

#include <algorithm>
#include <array>
#include <glm/glm.hpp>

namespace descant::ui {
namespace {

/// The fraction of a stick's travel that is ignored, because a worn stick does not return exactly to its centre.
constexpr double deadZone = 0.18;

constexpr std::array<std::pair<SDL_GameControllerButton, SDL_Keycode>, 3> buttonKeys{{
    {SDL_CONTROLLER_BUTTON_X, SDLK_SPACE},
    {SDL_CONTROLLER_BUTTON_Y, SDLK_TAB},
    {SDL_CONTROLLER_BUTTON_START, SDLK_HOME},
}};

/// Maps raw axis values to a length from 0 to 1, with a dead zone and a curve that is gentle near the centre.
glm::dvec2 applyResponseCurve(glm::dvec2 position) {
    position /= SDL_JOYSTICK_AXIS_MAX;
    const double deflection = (std::min(glm::length(position), 1.0) - deadZone) / (1 - deadZone);
    return deflection > 0 ? glm::normalize(position) * deflection * (0.3 + 0.7 * deflection) : glm::dvec2(0);
}

}  // namespace

Gamepad::Gamepad() {
    // Otherwise SDL would wake a thousand times a second to poll the controllers.
    SDL_SetHint(SDL_HINT_AUTO_UPDATE_JOYSTICKS, "0");
    started_ = SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0;
}

Gamepad::~Gamepad() {
    for (SDL_GameController* pad : pads_) SDL_GameControllerClose(pad);
    if (started_) SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
}

void Gamepad::handleHotplug() {
    std::erase_if(pads_, [](SDL_GameController* pad) {
        const bool isGone = SDL_GameControllerGetAttached(pad) == SDL_FALSE;
        if (isGone) SDL_GameControllerClose(pad);
        return isGone;
    });
    for (int index = 0; index < SDL_NumJoysticks(); ++index) {
        const bool isOpen = SDL_GameControllerFromInstanceID(SDL_JoystickGetDeviceInstanceID(index)) != nullptr;
        if (isOpen || SDL_IsGameController(index) == SDL_FALSE) continue;
        if (auto* pad = SDL_GameControllerOpen(index)) pads_.push_back(pad);
    }
}

Gamepad::State Gamepad::poll() {
    State state;
    if (!started_) return state;
    SDL_GameControllerUpdate();
    handleHotplug();
    std::vector<SDL_Keycode> held;
    for (SDL_GameController* pad : pads_) {
        const auto axis = [&](SDL_GameControllerAxis which) { return SDL_GameControllerGetAxis(pad, which); };
        const auto isDown = [&](SDL_GameControllerButton which) { return SDL_GameControllerGetButton(pad, which); };
        const glm::dvec2 left = applyResponseCurve({axis(SDL_CONTROLLER_AXIS_LEFTX), axis(SDL_CONTROLLER_AXIS_LEFTY)});
        const double rise =
            applyResponseCurve({axis(SDL_CONTROLLER_AXIS_TRIGGERRIGHT) - axis(SDL_CONTROLLER_AXIS_TRIGGERLEFT), 0}).x;
        state.movement += glm::dvec3(left.x, rise, left.y);
        state.turn += applyResponseCurve({axis(SDL_CONTROLLER_AXIS_RIGHTX), -axis(SDL_CONTROLLER_AXIS_RIGHTY)});
        state.roll += isDown(SDL_CONTROLLER_BUTTON_LEFTSHOULDER) - isDown(SDL_CONTROLLER_BUTTON_RIGHTSHOULDER);
        state.boosts = state.boosts || isDown(SDL_CONTROLLER_BUTTON_A) != 0;
        for (const auto& [button, key] : buttonKeys) {
            if (isDown(button) == 0) continue;
            held.push_back(key);
            if (std::ranges::count(held_, key) == 0) state.pressed.push_back(key);
        }
    }
    held_ = std::move(held);
    return state;
}

}  // namespace descant::ui
