#include "ui/viewport/viewport.h"

#include <thread>

#include "base/clock.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size liveSize{64, 36};

/// Returns what the window would show once it has finished rendering this scene, upside down.
Picture restingOn(ui::Viewport& live, const Scene& scene) {
    const double deadline = now() + 60;
    do {
        live.update({scene, liveSize}, 0.01);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    } while (!live.isFinished() && live.error().empty() && now() < deadline);
    const gl::Texture screen(liveSize, GL_RGBA8);
    const gl::RenderTargetScope target(screen);
    live.draw();
    Picture shown{liveSize, std::vector<Pixel>(liveSize.area())};
    screen.download(GL_RGBA, GL_UNSIGNED_BYTE, shown.pixels.data());
    return shown;
}

}  // namespace

TEST_CASE("viewport: it goes from any kind of scene to any other") {
    const std::vector<Scene> scenes{
        presetWith("mandelbrot", {"view.y=0.6", "view.radius=0.4"}),
        presetWith("sierpinski-gasket", {"view.radius=0.3", "points.count=20000"}),
        presetWith("fern-3d", {"points.count=20000"}),
        presetWith("sierpinski-pyramid"),
        presetWith("koch-snowflake"),
        presetWith("hilbert-cage"),
        presetWith("rule-30"),
        presetWith("ridge"),
        presetWith("mountains"),
    };
    const TestContext context;
    EngineSelector engines(Engine::Cpu, {}, context.device());
    ui::Viewport live(engines, 1);
    for (const Scene& to : scenes) {
        ui::Viewport fresh(engines, 1);
        const Picture expected = restingOn(fresh, to);
        REQUIRE(expected.colourCount() > 3);
        for (const Scene& from : scenes) {
            CAPTURE(&from - scenes.data(), &to - scenes.data());
            restingOn(live, from);
            CHECK(agreement(restingOn(live, to), expected, 3) > 0.99);
            CHECK(live.error().empty());
            CHECK(live.note() == fresh.note());
        }
    }
}

}  // namespace descant::test
