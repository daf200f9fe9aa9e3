#include "ui/viewport/viewport.h"

#include <thread>

#include "base/clock.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size liveSize{64, 36};

/// Returns what the window would show now, upside down.
Picture shownBy(ui::Viewport& live) {
    const gl::Texture screen(liveSize, GL_RGBA8);
    const gl::RenderTargetScope target(screen);
    live.draw();
    Picture shown{liveSize, std::vector<Pixel>(liveSize.area())};
    screen.download(GL_RGBA, GL_UNSIGNED_BYTE, shown.pixels.data());
    return shown;
}

/// Returns what the window would show once it has finished rendering this scene, upside down.
Picture restingOn(ui::Viewport& live, const Scene& scene) {
    const double deadline = now() + 60;
    do {
        live.update({scene, liveSize}, 0.01);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    } while (!live.isFinished() && live.error().empty() && now() < deadline);
    return shownBy(live);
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

TEST_CASE("viewport: a zoom is drawn ahead of the view, and ends on the picture that a fresh start gives") {
    const TestContext context;
    EngineSelector engines(GENERATE(Engine::Cpu, Engine::Gpu), {}, context.device());
    Scene scene = sceneWith({"view.x=0", "view.y=1", "view.radius=1e-100", "view.rotation=30"});
    ui::Viewport live(engines, 1);
    restingOn(live, scene);

    // The view creeps, but its forecast does not, so it never gets to the passes that are drawn for it.
    const auto zoomed = [&](double octaves) {
        View view = View::of(scene);
        view.zoom(std::exp2(-octaves), {});
        return view;
    };
    const double deadline = now() + 60;
    while (live.lag() > -0.02 && now() < deadline) {
        zoomed(1e-5).writeTo(scene);
        live.update({.scene = scene, .size = liveSize, .forecast = [&](double seconds) { return zoomed(2 * seconds); }},
                    0.01);
        shownBy(live);
        REQUIRE(live.drawnSpacing().widest < 2);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    CHECK(live.lag() <= -0.02);

    zoomed(1).writeTo(scene);
    ui::Viewport fresh(engines, 1);
    CHECK(agreement(restingOn(live, scene), restingOn(fresh, scene), 1) > 0.995);
    CHECK(live.drawnSpacing().widest == Approx(1));
    CHECK(live.error().empty());
}

TEST_CASE("viewport: whatever changes in mid-motion, it comes to rest on the right picture") {
    const TestContext context;
    EngineSelector engines(GENERATE(Engine::Cpu, Engine::Gpu), {}, context.device());
    Scene scene = sceneWith({"view.x=-0.75", "view.y=0.3", "view.radius=0.5", "escape.iterations=100"});
    ui::Viewport live(engines, 1);
    restingOn(live, scene);
    for (const char* change : {"view.rotation=50", "colour.offset=0.3", "view.stretch=2", "view.mirror=true",
                               "view.warp=[1,0,0,0]", "view.warp=[0,0,0,0]", "escape.iterations=50", "view.radius=1e-4",
                               "view.radius=1e6", "view.radius=0.5", "colour.method=distance"}) {
        CAPTURE(change);
        for (int frame = 0; frame < 12; ++frame) {
            if (frame == 8) scene = with(scene, {change});
            View view = View::of(scene);
            view.zoom(frame % 6 < 3 ? 0.95 : 1 / 0.95, {0.1 * frame - 0.5, 0.2});
            view.writeTo(scene);
            live.update({scene, liveSize}, 0.01);
            shownBy(live);
            std::this_thread::sleep_for(std::chrono::milliseconds(2));
        }
        ui::Viewport fresh(engines, 1);
        CHECK(agreement(restingOn(live, scene), restingOn(fresh, scene), 1) > 0.995);
        CHECK(live.error().empty());
    }
}

}  // namespace descant::test
