#include <glm/geometric.hpp>

#include "scene/file/scene_file.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/solids.h"

namespace descant::test {
namespace {

constexpr Size solidWindow{480, 270};

void launchSolid(Desktop& desktop, const Scene& scene, const std::string& engine = "gpu") {
    writeFile(desktop.home() / "solid.toml", writeScene(scene));
    desktop.launch({desktop.home() / "solid.toml", "--engine", engine},
                   {"MESA_GL_VERSION_OVERRIDE=4.1", "MESA_GLSL_VERSION_OVERRIDE=410"});
}

bool waitForSolid(const Desktop& desktop, const Scene& scene) {
    const Picture expected = renderPicture(scene, solidWindow);
    return expected.colourCount() > 100 &&
           eventually([&] { return agreement(desktop.screenshot(), expected, 6) > 0.98; });
}

glm::dvec3 eyeIn(const Scene& scene) {
    return toDoubles(Camera::of(scene).eye());
}

}  // namespace

TEST_CASE("window: the keys fly a solid at 1e-100 on OpenGL 4.1, on either engine") {
    Desktop desktop(solidWindow);
    const Scene start =
        solidWith({"camera.target=[1, 1, 1]", "camera.yaw=40", "camera.pitch=30", "camera.distance=1e-100"});
    launchSolid(desktop, start, GENERATE("gpu", "cpu"));
    desktop.xdotool("key Tab");
    REQUIRE(waitForSolid(desktop, start));

    Scene before = start;
    for (const auto& [key, heading] : {std::pair{"w", glm::dvec3(0, 0, -1)}, {"d", {1, 0, 0}}, {"e", {0, 1, 0}}}) {
        desktop.xdotool(std::string("keydown ") + key + holdFor(0.5) + "keyup " + key);
        const Scene after = desktop.sceneAtRest();
        const Camera camera = Camera::of(before);
        glm::dvec3 moved;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const FloatExp apart = difference(Camera::of(after).eye()[axis], camera.eye()[axis]);
            moved[static_cast<int>(axis)] = (apart / camera.distance).toDouble();
        }
        CAPTURE(key);
        CHECK(glm::length(moved) > 0.03);
        CHECK(glm::distance(glm::normalize(moved), camera.axes * heading) < 1e-3);
        before = after;
    }
    CHECK(waitForSolid(desktop, before));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: the camera stays still when focus leaves with W held, and while a field is typed in") {
    Desktop desktop(solidWindow);
    const Scene start = solidWith({"camera.target=[1, 1, 1]", "camera.yaw=40", "camera.pitch=30", "camera.distance=1"});
    launchSolid(desktop, start);
    desktop.perform("key ctrl+s, type --delay 150 wasdqe");
    desktop.xdotool("key Escape");
    CHECK(desktop.sceneAtRest() == start);

    desktop.xdotool("keydown w" + holdFor(0.4));
    desktop.removeFocus();
    const Scene left = desktop.sceneAtRest();
    CHECK(left != start);
    desktop.xdotool("keyup w");
    desktop.focus();
    CHECK(desktop.sceneAtRest() == left);
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: Home recovers from inside a solid and from a long flight backwards") {
    Desktop desktop(solidWindow);
    const Scene inside = solidWith({"solids.shape=mandelbulb", "camera.distance=0.01"});
    const Scene home = familyOf(inside).fitToView(inside);
    launchSolid(desktop, inside);
    desktop.xdotool("key Tab key Home");
    CHECK(waitForSolid(desktop, home));

    desktop.xdotool("keydown shift keydown s" + holdFor(10) + "keyup s keyup shift");
    CHECK(glm::length(eyeIn(desktop.sceneAtRest())) > 1e5);
    desktop.xdotool("key Home");
    CHECK(desktop.savedScene([&](const Scene& scene) { return scene == home; }) == home);
    CHECK(waitForSolid(desktop, home));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: the wheel approaches the wall under the cursor, the right button looks, and a mesh is exported") {
    Desktop desktop(solidWindow);
    const Scene start = solidWith({"solids.shape=sponge", "solids.level=1", "camera.distance=5"});
    launchSolid(desktop, start);
    desktop.xdotool("mousemove 300 190 click --repeat 8 --delay 10 4");
    const Scene near = desktop.sceneAtRest();
    CHECK(eyeIn(near).z == Approx(1.25).margin(0.01));
    const ScreenPoint cursor = screenPointAt({300.5, 190.5}, solidWindow);
    const glm::dvec3 under(4.0 * cursor / Camera::of(start).focal, 1);
    CHECK(glm::distance(Camera::of(near).screenPointOf(under).value_or(ScreenPoint(9)), cursor) < 0.08);

    desktop.xdotool("mousedown 3 mousemove 327 190 mouseup 3");
    const Scene turned = desktop.savedScene([&](const Scene& scene) { return scene != near; });
    CHECK(turned[params::cameraYaw] == Approx(-8));
    CHECK(glm::distance(eyeIn(turned), eyeIn(near)) < 1e-9);

    desktop.xdotool("key ctrl+e");
    desktop.enterText(desktop.home() / "print me.stl");
    REQUIRE(eventually([&] { return exists(desktop.home().path() / "print me.stl"); }));
    CHECK(readFile(desktop.home() / "print me.stl").size() == 84 + 50 * 144);
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
