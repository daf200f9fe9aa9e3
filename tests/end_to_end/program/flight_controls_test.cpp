#include <fmt/core.h>
#include <glm/glm.hpp>

#include "families/family_list.h"
#include "fixtures/solids_flight.h"
#include "scene/view/camera.h"
#include "session/view_controller.h"
#include "support/catch.h"
#include "support/solids.h"
#include "ui/window/fly_controller.h"

namespace descant::test {

TEST_CASE("flight: fractions of a wheel step add up to a whole one, in the plane and in space") {
    const auto scrolled = [](Scene scene, int parts) {
        session::ViewController navigator;
        for (int part = 0; part < parts; ++part) {
            navigator.zoomAt({0.2, 0.3}, 0.5 / parts);
            while (navigator.isMoving()) navigator.update(scene, frame, 0);
        }
        return scene;
    };
    const Scene cube = solidWith({"solids.shape=sponge", "solids.level=0", "camera.distance=5"});
    for (const int parts : {1, 7, 200}) {
        CHECK(eyeOf(scrolled(cube, parts)).z - 1 == Approx(4 / std::sqrt(2.0)).epsilon(1e-3));
        CHECK(View::of(scrolled(parseScene("format = 1"), parts)).radius.toDouble() == Approx(1.25 / std::sqrt(2.0)));
    }
}

TEST_CASE("flight: the forecast of a wheel zoom, a steered dive and a flight is where the frames then go") {
    constexpr double frame = 1.0 / 60;
    Scene scene = sceneWith({"view.radius=1e-200", "view.rotation=40"});
    session::ViewController navigator;
    SECTION("the wheel") {
        navigator.zoomAt({0.8, 0.3}, -1.5);
    }
    SECTION("a dive") {
        navigator.dive(1, {0.5, 0.5});
        while (!navigator.wantsSteering()) navigator.update(scene, frame, 0);
        navigator.steerTo(View::of(scene).pointAt({0.2, 0.4}));
    }
    SECTION("a flight") {
        navigator.zoomToBox(scene, {0.2, 0.2}, {0.3, 0.3}, 1);
    }
    const View start = View::of(scene);
    const View forecast = navigator.viewAfter(start, 15 * frame, 0);
    for (int count = 0; count < 15; ++count) navigator.update(scene, frame, 0);
    CHECK(std::abs((start.radius / forecast.radius).log2()) > 0.4);
    CHECK((View::of(scene).radius / forecast.radius).toDouble() == Approx(1).epsilon(0.002));
    CHECK(glm::length(forecast.screenPointOf(View::of(scene).centre)) < 0.002);
}

TEST_CASE("flight: a game pad flies, turns and presses Home, but not for a window out of focus") {
    Scene scene = solidWith({"camera.distance=5"});
    ui::FlyController controller;
    controller.pollPad(scene, true);
    const int index = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                                SDL_CONTROLLER_BUTTON_MAX, 0);
    SDL_Joystick* stick = SDL_JoystickOpen(index);
    REQUIRE(stick != nullptr);
    const auto hold = [&](SDL_GameControllerAxis axis, Sint16 position, bool hasFocus = true) {
        SDL_JoystickSetVirtualAxis(stick, axis, position);
        for (int step = 0; step < 10; ++step) {
            controller.pollPad(scene, hasFocus);
            controller.update(scene, frame);
        }
        SDL_JoystickSetVirtualAxis(stick, axis, 0);
    };
    const Scene start = scene;
    hold(SDL_CONTROLLER_AXIS_LEFTY, -3000);
    hold(SDL_CONTROLLER_AXIS_LEFTY, -32000, false);
    CHECK(controller.hasPad());
    CHECK(scene == start);
    hold(SDL_CONTROLLER_AXIS_LEFTY, -32000);
    const glm::dvec3 eye = eyeOf(scene);
    CHECK(eye.z < 4.7);
    hold(SDL_CONTROLLER_AXIS_RIGHTX, 32000);
    CHECK(Camera::of(scene).axes[2].x < -0.1);
    CHECK(glm::distance(eyeOf(scene), eye) < 1e-9);

    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_START, 1);
    CHECK(controller.pollPad(scene, true) == std::vector<SDL_Keycode>{SDLK_HOME});
    CHECK(controller.pollPad(scene, true).empty());

    SDL_JoystickSetVirtualAxis(stick, SDL_CONTROLLER_AXIS_LEFTX, 32000);
    controller.pollPad(scene, true);
    CHECK(controller.isMoving());
    SDL_JoystickDetachVirtual(index);
    controller.pollPad(scene, true);
    CHECK_FALSE(controller.isMoving());
    CHECK_FALSE(controller.hasPad());
}

}  // namespace descant::test
