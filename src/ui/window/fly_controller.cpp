#include "ui/window/fly_controller.h"

#include <map>

#include "families/camera_moves.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::ui {
namespace {

constexpr double boostFactor = 3;
constexpr double viewsTurnedPerSecond = 2;
constexpr double degreesRolledPerSecond = 60;

/// The direction of each flight key, along the camera's own axes.
const std::map<SDL_Scancode, glm::dvec3> keyDirections{{SDL_SCANCODE_W, {0, 0, -1}}, {SDL_SCANCODE_S, {0, 0, 1}},
                                                       {SDL_SCANCODE_A, {-1, 0, 0}}, {SDL_SCANCODE_D, {1, 0, 0}},
                                                       {SDL_SCANCODE_Q, {0, -1, 0}}, {SDL_SCANCODE_E, {0, 1, 0}}};

}  // namespace

bool FlyController::isFlightKey(SDL_Scancode position) {
    return keyDirections.contains(position);
}

void FlyController::handle(const SDL_Event& event, bool isTyping) {
    // Release all keys, because the key-up event may go to another window.
    if (isTyping || (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_FOCUS_LOST))
        return held_.clear();
    if (event.type == SDL_KEYUP || event.type == SDL_KEYDOWN) shifted_ = (event.key.keysym.mod & KMOD_SHIFT) != 0;
    if (event.type == SDL_KEYUP) held_.erase(event.key.keysym.scancode);
    if (event.type == SDL_KEYDOWN && event.key.repeat == 0 &&
        (event.key.keysym.mod & (KMOD_CTRL | KMOD_GUI | KMOD_ALT)) == 0 && isFlightKey(event.key.keysym.scancode)) {
        held_.insert(event.key.keysym.scancode);
    }
}

std::vector<SDL_Keycode> FlyController::pollPad(const Scene& scene, bool hasFocus) {
    if (!pad_ && usesCamera(scene)) pad_ = std::make_unique<Gamepad>();
    if (pad_) sticks_ = pad_->poll();
    if (!hasFocus || !usesCamera(scene)) sticks_ = {};
    return sticks_.pressed;
}

void FlyController::update(Scene& scene, double seconds) {
    if (!usesCamera(scene)) {
        held_.clear();
        return;
    }
    if (sticks_.turn != glm::dvec2(0)) {
        flight::look(scene, sticks_.turn * (scene[params::cameraFov] * viewsTurnedPerSecond * seconds));
    }
    if (sticks_.roll != 0) {
        const double roll = scene[params::cameraRoll] + sticks_.roll * degreesRolledPerSecond * seconds;
        scene.set(params::cameraRoll, roundedValue(std::remainder(roll, 360), 3));
    }
    glm::dvec3 movement = sticks_.movement * (sticks_.boosts ? boostFactor : 1);
    for (const SDL_Scancode key : held_) movement += keyDirections.at(key) * (shifted_ ? boostFactor : 1);
    if (movement != glm::dvec3(0)) flight::fly(scene, movement, seconds);
}

}  // namespace descant::ui
