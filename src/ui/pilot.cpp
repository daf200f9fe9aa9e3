#include "ui/pilot.h"

#include <algorithm>
#include <map>

#include "scene/camera.h"
#include "scene/exact_keys.h"
#include "scene/framing.h"

namespace descant::ui {
namespace {

constexpr double degreesPerHalfHeight = 100;
constexpr double distancesPerSecond = 0.6;

/// Along the camera's own axes.
const std::map<SDL_Keycode, glm::dvec3> headings{{SDLK_w, {0, 0, -1}}, {SDLK_s, {0, 0, 1}},  {SDLK_a, {-1, 0, 0}},
                                                 {SDLK_d, {1, 0, 0}},  {SDLK_q, {0, -1, 0}}, {SDLK_e, {0, 1, 0}}};

void turn(Scene& scene, glm::dvec2 degrees) {
    degrees = rotation(scene[keys::cameraRoll].real()) * degrees;
    const double pitch = scene[keys::cameraPitch].real();
    const double furthest = std::max(std::abs(pitch), 90.0);
    scene.set(keys::cameraYaw, roundedValue(std::remainder(scene[keys::cameraYaw].real() - degrees.x, 360), 3));
    scene.set(keys::cameraPitch, roundedValue(std::clamp(pitch - degrees.y, -furthest, furthest), 3));
}

}  // namespace

void Pilot::orbit(Scene& scene, Spot moved) {
    turn(scene, moved * degreesPerHalfHeight);
}

void Pilot::look(Scene& scene, Spot moved) {
    const glm::dvec3 toEye = Camera::of(scene).axes[2];
    turn(scene, moved * scene[keys::cameraFov].real());
    Camera camera = Camera::of(scene);
    camera.shift(toEye - camera.axes[2]);
    camera.writeTo(scene);
}

void Pilot::handle(const SDL_Event& event, bool isTyping) {
    // The release may go to another window.
    if (isTyping || (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_FOCUS_LOST))
        return held_.clear();
    if (event.type == SDL_KEYUP) held_.erase(event.key.keysym.sym);
    if (event.type == SDL_KEYDOWN && event.key.repeat == 0 &&
        (event.key.keysym.mod & (KMOD_CTRL | KMOD_GUI | KMOD_ALT)) == 0 && headings.contains(event.key.keysym.sym)) {
        held_.insert(event.key.keysym.sym);
    }
}

void Pilot::update(Scene& scene, double seconds) {
    if (!usesCamera(scene)) held_.clear();
    if (held_.empty()) return;
    Camera camera = Camera::of(scene);
    for (const SDL_Keycode key : held_) camera.shift(camera.axes * headings.at(key) * (distancesPerSecond * seconds));
    camera.writeTo(scene);
}

}  // namespace descant::ui
