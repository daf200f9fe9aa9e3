#include <fmt/core.h>
#include <set>

#include "fixtures/auto_engine.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/program/desktop.h"

namespace descant::test {
namespace {

constexpr Size mockWindowSize{480, 270};

}  // namespace

TEST_CASE("window: with two GPUs, an export runs on the one that the window has") {
    Desktop desktop(mockWindowSize);
    desktop.launch({"mandelbrot", "--engine", "gpu"}, {mockDriver, "MOCK_GPUS=1", wrongProducts});
    desktop.xdotool("key ctrl+e");
    desktop.enterText("own.npy");
    const Path exported = desktop.workingFolder() / "own.npy";
    REQUIRE(eventually([&] { return exists(exported); }));
    const Machine sound({});
    REQUIRE(sound.run({"render", "mandelbrot", "-o", sound.file("a.npy"), "--engine", "gpu"}).status == 0);
    const bool isSame = readFile(exported) == readFile(sound.file("a.npy"));
    CHECK(isSame);
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: with the paths for hardware it shows the GPU engine's picture of each family") {
    const std::string preset = GENERATE("googol", "sierpinski-gasket", "menger-sponge", "hilbert", "clouds");
    CAPTURE(preset);
    const TestContext context;
    const Scene scene = presetWith(preset);
    const auto renderer = makeRenderer(scene, Engine::Gpu);
    complete(*renderer, {.scene = scene, .size = mockWindowSize, .interactive = true});
    const Picture expected{mockWindowSize, renderer->film()->pixels()};
    Desktop desktop(mockWindowSize);
    desktop.launch({preset}, {posingAsHardware, quietMesa});
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(expected));
    // A zoom and its undoing go through the passes of a moving view.
    desktop.xdotool("mousemove 200 100 click --repeat 3 4");
    std::ignore = desktop.savedScene([&](const Scene& saved) { return saved.changeFrom(scene) != Invalidation::None; });
    desktop.awaitStill();
    desktop.xdotool("key ctrl+z");
    CHECK(desktop.waitUntilShown(expected));
    const Outcome outcome = desktop.quit();
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
}

TEST_CASE("window: a fault in a shader leaves the right picture on screen") {
    Desktop desktop(mockWindowSize);
    desktop.launch({"mandelbrot"}, {mockDriver, posingAsHardware, wrongProducts});
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(presetWith("mandelbrot"), mockWindowSize)));
}

TEST_CASE("window: after a GPU reset it goes on with the scene and its history, and after another on the CPU") {
    Desktop desktop(mockWindowSize);
    const std::string reset = desktop.home() / "reset";
    // Xvfb's GLX has no contexts that give notice of resets.
    desktop.launch({"julia"}, {mockDriver, posingAsHardware, "SDL_VIDEO_X11_FORCE_EGL=1", "MOCK_RESET=" + reset});
    const Scene start = presetWith("julia");
    desktop.xdotool("key plus");
    std::ignore =
        desktop.savedScene([&](const Scene& saved) { return View::of(saved).radius < View::of(start).radius; });
    for (int resets = 0; resets < 2; ++resets) {
        writeFile(reset, "");
        REQUIRE(eventually([&] { return !exists(Path(reset)); }));
    }
    desktop.awaitInput();
    desktop.focus();
    desktop.xdotool("key ctrl+z key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(start, mockWindowSize)));
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
