#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "families/escape/model/parameters.h"
#include "fixtures/escape_picture.h"
#include "platform/threads.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("picture: a deep minibrot's interior is proven early, with its period") {
    const auto plan = planOf(with(preset("googol"), {"colour.interior=period", "escape.iterations=2000000000"}));
    CHECK(plan->reference->orbits.front().length() == 137);
    const auto sample = sampleAt(*plan, {0.01, 0.01});
    CHECK(sample.count == escape::glsl::provenInside);
    CHECK(sample.detail.x == 137);

    // The interior is also proven far from the nucleus, where the reference orbit is not periodic.
    const TestContext context;
    Scene inside = with(preset("googol"), {"colour.interior=period", "escape.iterations=2000000000"});
    const Pixel colour = renderPicture(inside, {1, 1}).pixels.front();
    View view = View::of(inside);
    view.zoom(1e-30, {0.03, 0.02});
    view.writeTo(inside);
    CHECK(sampleAt(*planOf(inside), {1, 1}).detail.x == 137);
    CHECK(agreement(renderPicture(inside, {1, 1}, Engine::Gpu), {{1, 1}, {colour}}, 1) == 1);
}

TEST_CASE("picture: the engines agree on every colouring") {
    const TestContext context;
    const std::string colouring =
        GENERATE("colour.method=smooth", "colour.method=distance", "colour.method=relief", "colour.method=stripes",
                 "colour.method=trap", "colour.method=glow", "colour.interior=period");
    CAPTURE(colouring);
    for (const Strings& view :
         {Strings{}, Strings{"view.x=0", "view.y=1", "view.radius=1e-50", "colour.steps=136", "view.rotation=20"}}) {
        const Scene scene = with(sceneWith(view), {colouring});
        const Picture cpu = renderPicture(scene, size, Engine::Cpu, 2);
        CHECK(cpu.colourCount() > 30);
        CHECK(agreement(cpu, renderPicture(scene, size, Engine::Gpu, 2), 6) > 0.97);
    }
}

TEST_CASE("picture: threads, bands and recolouring change no pixel") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene scene = preset("rose-window");
    limitThreads(1);
    const Picture whole = renderPicture(scene, size, engine, 2);
    limitThreads(2);

    const auto renderer = makeRenderer(scene, engine);
    Picture banded{size};
    for (const auto& [first, rows] : {std::pair{0, 13}, {13, 41}}) {
        complete(*renderer,
                 {.scene = scene, .size = size, .firstRow = first, .rows = rows, .samples = 2, .focus = {1, 1}});
        std::ranges::copy(renderer->film()->pixels(), std::back_inserter(banded.pixels));
    }
    CHECK(agreement(whole, banded, 0) == 1);

    complete(*renderer, {.scene = with(scene, {"colour.palette=ink", "colour.offset=0.3"}), .size = size});
    complete(*renderer, {.scene = scene, .size = size, .samples = 2});
    CHECK(agreement(whole, {size, renderer->film()->pixels()}, 0) == 1);
}

TEST_CASE("picture: a long render comes in slices, and another can replace it") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene slow = preset("crown-jewel");
    const auto renderer = makeRenderer(slow, engine);
    renderer->start({.scene = slow, .size = {3840, 2160}, .samples = maxSamples});
    for (int slice = 0; slice < 10; ++slice) CHECK_FALSE(renderer->advance(0.02, Renderer::Blocking::MayWait).finished);
    complete(*renderer, {.scene = preset("julia"), .size = size});
    CHECK(agreement({size, renderer->film()->pixels()}, renderPicture(preset("julia"), size, engine), 0) == 1);
}

TEST_CASE("picture: at 4K and ten million steps inside, the GPU's work comes in short batches") {
    const TestContext context;
    const Scene slow = sceneWith({"view.x=0.22", "view.radius=0.01", "escape.iterations=10000000"});
    const auto renderer = makeRenderer(slow, Engine::Gpu);
    renderer->start({.scene = slow, .size = {3840, 2160}});
    double steps = 0;
    for (int batches = 0; batches < 20;) {
        const RenderStatus status = renderer->advance(0.005, Renderer::Blocking::MayWait);
        REQUIRE_FALSE(status.finished);
        CHECK(status.steps - steps < 1e10);  // The whole picture takes 8e13 steps.
        batches += static_cast<int>(std::exchange(steps, status.steps) != status.steps);
    }
    complete(*renderer, {.scene = preset("julia"), .size = size});
    CHECK(agreement({size, renderer->film()->pixels()}, renderPicture(preset("julia"), size, Engine::Gpu), 0) == 1);
}

}  // namespace descant::test
