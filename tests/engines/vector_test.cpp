#include <cstring>
#include <numbers>
#include <numeric>
#include <set>

#include "support/catch.h"
#include "support/gpu/test_context.h"

namespace descant::test {
namespace {

const Strings drawnFamilies{"curves", "growth", "terrain"};

/// Returns the area that the drawing covers, in pixels, in a picture in which a step is 100 pixels long.
double inkOf(const Strings& assignments, Engine engine) {
    const Scene scene = with(sceneOf("curves", {"curves.rules=[]", "curves.step=1", "curves.angle=90", "view.x=0",
                                                "view.y=0", "view.radius=5"}),
                             assignments);
    const auto renderer = makeRenderer(scene, engine);
    complete(*renderer, {.scene = scene, .size = {400, 1000}, .output = RenderRequest::Output::Raw});
    const std::string bytes = renderer->raw().bytes;
    std::vector<float> cover(bytes.size() / 4);
    std::memcpy(cover.data(), bytes.data(), bytes.size());
    return std::accumulate(cover.begin(), cover.end(), 0.0);
}

}  // namespace

TEST_CASE("drawing: lines and shapes cover their true area at any slant, on both engines") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    for (const double slant : {0.0, 7.0, 45.0, 100.0}) {
        const std::string heading = fmt::format("curves.heading={}", slant);
        for (const double width : {0.2, 1.0, 8.0}) {
            CAPTURE(slant, width);
            CHECK(inkOf({heading, fmt::format("curves.width={}", width)}, engine) ==
                  Approx(100 * width + std::numbers::pi * width * width / 4).epsilon(0.01));
        }
        CHECK(inkOf({heading, "curves.axiom={f+f+f}"}, engine) == Approx(10'000).epsilon(0.005));
        CHECK(inkOf({heading, "curves.axiom={f+f+f(0.5)+f(0.5)-f(0.5)}"}, engine) == Approx(7'500).epsilon(0.005));
    }
    CHECK(inkOf({"curves.axiom=F+F", "curves.drawn=0.75", "curves.width=1"}, engine) == Approx(150).epsilon(0.02));
}

TEST_CASE("drawing: every preset shows something, and is the same on both engines") {
    const TestContext context;
    for (const auto& [name, scene] : presetsOf(GENERATE(from_range(drawnFamilies)))) {
        CAPTURE(name);
        const Picture picture = renderPicture(scene, {160, 90});
        CHECK(picture.colourCount() > 20);
        CHECK(agreement(picture, renderPicture(scene, {160, 90}, Engine::Gpu), 4) > 0.98);
    }
}

}  // namespace descant::test
