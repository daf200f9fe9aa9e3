#include <fmt/core.h>

#include <glm/geometric.hpp>

#include "import/source.h"
#include "scene/file/scene_file.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/exports.h"
#include "support/solids.h"

namespace descant::test {
namespace {

/// X11's keycodes, which are positions, by the names of a US keyboard. Given a letter that the layout lacks, xdotool
/// would change the layout.
enum Position : std::uint8_t {
    AtQ = 24,
    AtW = 25,
    AtControl = 37,
    AtA = 38,
    AtS = 39,
    AtSemicolon = 47,
    AtZ = 52,
    AtX = 53,
    AtC = 54,
    AtV = 55,
    AtI = 31,
    AtAlt = 64,
    AtMinus = 20,
    AtApostrophe = 48,
    AtSlash = 61,
    AtPeriod = 60
};

/// Where a layout has the keys that the tests press.
struct Layout {
    const char* name;
    Position a, c, q, s, v, z, minus;
};

void pressWith(const Desktop& desktop, Position modifier, Position key) {
    desktop.perform(fmt::format("keydown {0}, key {1}, keyup {0}", int{modifier}, int{key}));
}

}  // namespace

TEST_CASE("window: shortcuts go by their letters on any keyboard layout, in text fields too") {
    const Layout layout = GENERATE(Layout{"ru", AtA, AtC, AtQ, AtS, AtV, AtZ, AtMinus},
                                   Layout{"gr", AtA, AtC, AtQ, AtS, AtV, AtZ, AtMinus},
                                   Layout{"fr", AtQ, AtC, AtA, AtS, AtV, AtW, AtMinus},
                                   Layout{"us dvorak", AtA, AtI, AtX, AtSemicolon, AtPeriod, AtSlash, AtApostrophe});
    CAPTURE(layout.name);
    Desktop desktop({640, 480});
    desktop.launch({sceneFile(desktop.home(), "view.radius = 1\nescape.iterations = 50", "scenes/a.toml")});
    desktop.setLayout(layout.name);
    const auto comesTo = [&](std::size_t keyframes, bool zoomedOut) {
        return desktop.savedScene([&](const Scene& scene) {
            return scene.animation().keyframes.size() == keyframes &&
                   (View::of(scene).radius.toDouble() > 1.4) == zoomedOut;
        });
    };
    desktop.perform(fmt::format("mousemove 320 150, key {}", int{layout.c}));
    std::ignore = comesTo(1, false);
    pressWith(desktop, AtControl, layout.z);
    std::ignore = comesTo(0, false);
    desktop.xdotool(fmt::format("key {}", int{layout.minus}));
    const Scene scene = comesTo(0, true);

    // The name is typed, copied with Ctrl+A and Ctrl+C, and pasted after itself.
    pressWith(desktop, AtControl, layout.s);
    desktop.perform("key KP_Add");
    pressWith(desktop, AtControl, layout.a);
    pressWith(desktop, AtControl, layout.c);
    desktop.perform("key End");
    pressWith(desktop, AtControl, layout.v);
    desktop.xdotool("key Return");
    REQUIRE(eventually([&] { return namesIn(desktop.home() / "scenes").size() > 1; }));
    pressWith(desktop, AtControl, layout.q);
    REQUIRE(eventually([&] { return !desktop.program().isRunning(); }));
    REQUIRE(namesIn(desktop.home() / "scenes") == Strings{"++.toml", "a.toml"});
    CHECK(View::of(openFile(desktop.home() / "scenes/++.toml").scene).radius.toDouble() > 1.4);
    CHECK(desktop.program().wait().status == 0);
}

TEST_CASE("window: flight keys go by their positions on any keyboard layout") {
    const std::string layout = GENERATE("ru", "fr", "us dvorak");
    Desktop desktop({480, 270});
    desktop.setLayout(layout);
    Scene before = solidWith({"camera.target=[1, 1, 1]", "camera.yaw=40", "camera.pitch=30", "camera.distance=1"});
    desktop.launch({sceneFile(desktop.home(), writeScene(before))});
    for (const auto& [key, heading] : {std::pair{AtW, glm::dvec3(0, 0, -1)}, {AtA, {-1, 0, 0}}, {AtQ, {0, -1, 0}}}) {
        desktop.xdotool(fmt::format("keydown {0}{1}keyup {0}", int{key}, holdFor(0.5)));
        const Camera camera = Camera::of(before);
        const auto movement = [&](const Scene& scene) {
            return toDoubles(Camera::of(scene).eye()) - toDoubles(camera.eye());
        };
        before = desktop.sceneAtRest();
        CAPTURE(layout, int{key});
        REQUIRE(glm::length(movement(before)) > 0.01);
        CHECK(glm::distance(glm::normalize(movement(before)), camera.axes * heading) < 0.01);
    }
}

TEST_CASE("window: a shortcut whose letter is on a flight key needs Alt") {
    Desktop desktop({480, 270});
    // BÉPO has B, for a bookmark, where Q flies down.
    desktop.setLayout("fr bepo");
    const Scene start = solidWith({"camera.target=[1, 1, 1]", "camera.yaw=40", "camera.pitch=30", "camera.distance=1"});
    desktop.launch({sceneFile(desktop.home(), writeScene(start))});
    const Path bookmarks = desktop.home() / "data/descant/bookmarks";
    desktop.xdotool(fmt::format("keydown {0}{1}keyup {0}", int{AtQ}, holdFor(0.5)));
    std::ignore = desktop.savedScene([&](const Scene& scene) { return scene != start; });
    CHECK(namesIn(bookmarks).empty());
    pressWith(desktop, AtAlt, AtQ);
    CHECK(eventually([&] { return !namesIn(bookmarks).empty(); }));
}

}  // namespace descant::test
