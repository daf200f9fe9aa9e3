#include <fmt/core.h>

#include <glm/geometric.hpp>

#include "families/points/model/parameters.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/clouds.h"
#include "support/program/desktop.h"

namespace descant::test {
namespace {

constexpr Size cloudWindow{480, 270};

void launchCloud(Desktop& desktop, const Scene& scene, const std::string& engine = "cpu") {
    writeFile(desktop.home() / "cloud.toml", writeScene(scene));
    desktop.launch({desktop.home() / "cloud.toml", "--engine", engine});
}

bool waitForCloud(const Desktop& desktop, const Scene& scene) {
    const Picture expected = renderPicture(scene, cloudWindow);
    return expected.colourCount() > 100 &&
           eventually([&] { return agreement(desktop.screenshot(), expected, 24) > 0.99; });
}

/// A view in which a pixel is a hundredth, with the origin at pixel (140, 185).
constexpr const char* hundredths = "view = {x = 1, y = 0.5, radius = 1.35}\n";

}  // namespace

TEST_CASE("window: a cloud at 1e-100 is drawn and zooms, on either engine") {
    const std::string engine = GENERATE("cpu", "gpu");
    Desktop desktop(cloudWindow);
    const Scene start = atFixedPoint(cloudWith("points.count = 3e6"), {0, 1, 2}, "1e-100");
    launchCloud(desktop, start, engine);
    desktop.xdotool("mousemove 240 135 key Tab");
    REQUIRE(waitForCloud(desktop, start));
    desktop.xdotool("click --repeat 2 --delay 10 4");
    CHECK(waitForCloud(desktop,
                       desktop.savedScene([](const Scene& scene) { return View::of(scene).radius < 5.0001e-101; })));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: a vertex and a map's handles are dragged") {
    Desktop desktop(cloudWindow);
    const Scene polygon =
        cloudWith(std::string(hundredths) + "points = {kind = 'polygon', vertices = [[0, 0], [2, 0], [1, 1]]}");
    launchCloud(desktop, polygon);
    desktop.perform("mousemove 340 185, mousedown 1 mousemove 390 160 mouseup 1");
    const Scene moved = desktop.savedScene([&](const Scene& scene) { return scene != polygon; });
    CHECK(moved[params::pointsVertices].toToml() == "[[0, 0, 1], [2.5, 0.25, 1], [1, 1, 1]]");
    CHECK(moved[params::viewX] == polygon[params::viewX]);
    CHECK(desktop.quit().status == 0);

    // Its box is the unit square, so the first map's middle is at (0.25, 0.25) and its corner at (0.5, 0.5).
    const Scene gasket = cloudWith(hundredths);
    launchCloud(desktop, gasket);
    desktop.perform(
        "mousemove 190 135 key h, mousedown 1 mousemove 140 135 mouseup 1 "
        "mousemove 165 160, mousedown 1 mousemove 115 160 mouseup 1");
    const auto firstMap = [](const Scene& scene) { return AffineMap::of(scene[params::pointsMaps].asList().front()); };
    const AffineMap map =
        firstMap(desktop.savedScene([&](const Scene& scene) { return firstMap(scene)({0.5, 0.5, 0}).x < 0; }));
    CHECK(glm::distance(map({0.5, 0.5, 0}), {-0.25, 0.25, 0}) < 0.002);
    CHECK(glm::distance(map.linear[0], {0, 0.5, 0}) < 0.002);
}

TEST_CASE("window: the camera orbits, approaches and flies, and Home frames it again") {
    Desktop desktop(cloudWindow);
    const Scene start =
        familyOf(cloudWith("")).fitToView(with(openSource("tetrahedron-cloud").scene, {"points.count=3e6"}));
    launchCloud(desktop, start);
    desktop.xdotool("key Tab mousemove 240 135 mousedown 1 mousemove 267 135 mouseup 1");
    const Scene turned = desktop.savedScene([&](const Scene& scene) { return scene != start; });
    CHECK(turned[params::cameraYaw] == Approx(start[params::cameraYaw] - 20));
    CHECK(turned[params::cameraTarget] == start[params::cameraTarget]);
    CHECK(waitForCloud(desktop, turned));

    const Camera before = Camera::of(turned);
    const ScreenPoint cursor = screenPointAt({267.5, 135.5}, cloudWindow);
    const glm::dvec3 target(before.target[0].toDouble(), before.target[1].toDouble(), before.target[2].toDouble());
    const glm::dvec3 under = target + before.offsetAt(cursor) * before.distance.toDouble();
    desktop.xdotool("click --repeat 2 --delay 10 4");
    const Scene near =
        desktop.savedScene([&](const Scene& scene) { return Camera::of(scene).distance < 0.50001 * before.distance; });
    CHECK(glm::distance(Camera::of(near).screenPointOf(under).value_or(ScreenPoint(9)), cursor) < 1e-6);

    desktop.xdotool("keydown s" + holdFor(0.5) + "keyup s");
    const Scene flown = desktop.savedScene([&](const Scene& scene) { return scene != near; });
    CHECK(Camera::of(flown).toEyeSpace(under).z < -1.05);
    desktop.xdotool("key Home");
    CHECK(desktop.savedScene([&](const Scene& scene) { return scene == turned; }) == turned);
}

TEST_CASE("window: the slow mode dims the cloud and draws it again, and the measures come") {
    Desktop desktop(cloudWindow);
    const Scene scene = with(openSource("sierpinski-carpet").scene, {"points.count=3e6"});
    launchCloud(desktop, scene);
    const auto litPixels = [&] {
        return std::ranges::count_if(desktop.screenshot().pixels, [](Pixel pixel) { return pixel.r > 90; });
    };
    desktop.xdotool("mousemove 5 135 key Tab");
    REQUIRE(waitForCloud(desktop, scene));
    desktop.xdotool("key l");
    CHECK(eventually([&] { return litPixels() < 1000; }));
    CHECK(eventually([&] { return litPixels() > 1500; }));
    desktop.xdotool("key Escape");
    CHECK(waitForCloud(desktop, scene));
    desktop.xdotool("key n");
    // The plot's frame is a lighter grey than its panel.
    const glm::ivec2 inside = desktop.control("plot").from + glm::vec2(16, 30);
    CHECK(eventually([&] { return desktop.screenshot().at(inside.x, inside.y).g > 22; }));
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
