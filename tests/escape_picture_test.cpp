#include <fmt/core.h>

#include <glm/geometric.hpp>

#include "devices/gl_context.h"
#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "families/presets.h"
#include "gpu/escape/kernel.h"
#include "gpu/gpu_families.h"
#include "platform/threads.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size size{96, 54};

std::shared_ptr<const escape::Plan> planOf(const Scene& scene, Engine engine = Engine::Cpu) {
    return escape::Planner(engine).plan({.scene = scene, .size = size}, {});
}

escape::Sample sampleAt(const escape::Plan& plan, ScreenPoint point) {
    escape::Sample sample{};
    escape::iterate(plan, {&point, 1}, {&sample, 1}, {});
    return sample;
}

escape::Sample sampleAtCentre(const Strings& assignments) {
    return sampleAt(*planOf(sceneWith(assignments)), {});
}

Scene preset(const std::string& name) {
    return findPreset(name).value();
}

}  // namespace

TEST_CASE("picture: the distance estimate is right for a disc") {
    // With c = 0 the set is the unit disc, and the estimate is exactly |z| ln |z|.
    for (const char* power : {"2", "5"}) {
        const auto sample = sampleAtCentre({"escape.julia=true", "escape.c=[0, 0]", "view.x=0", "view.y=1.1",
                                            "view.radius=0.5", std::string("escape.power=") + power});
        CHECK(sample.detail.x == Approx(0).margin(1e-4));
        CHECK(0.5 / sample.detail.y == Approx(1.1 * std::log(1.1)).epsilon(1e-4));
    }
}

TEST_CASE("picture: the slope is the gradient of the smooth count, through skips and folds") {
    const Scene scene =
        GENERATE(preset("mandelbrot"), with(preset("googol"), {"view.radius=1e-60", "view.rotation=40"}),
                 with(preset("abyss"), {"view.radius=1e-700", "view.mirror=true"}),
                 with(preset("ship-star"), {"colour.method=relief"}), preset("deep-julia"));
    const auto plan = planOf(scene);
    const auto smooth = [&](ScreenPoint point) {
        const auto sample = sampleAt(*plan, point);
        return sample.count + static_cast<double>(sample.fraction);
    };
    int compared = 0;
    for (int step = 0; step < 60; ++step) {
        const ScreenPoint point(std::cos(step) * 1.5, std::sin(step * 1.3));
        const glm::dvec2 slope(sampleAt(*plan, point).detail);
        if (sampleAt(*plan, point).count >= escape::glsl::undecided || glm::length(slope) > 2000) continue;
        const double h = 2e-2 / glm::length(slope);
        const glm::dvec2 gradient = glm::dvec2(smooth(point + ScreenPoint(h, 0)) - smooth(point - ScreenPoint(h, 0)),
                                               smooth(point + ScreenPoint(0, h)) - smooth(point - ScreenPoint(0, h))) /
                                    (2 * h);
        CHECK(glm::distance(gradient * -std::log(2.0), slope) < 0.02 * glm::length(slope));
        ++compared;
    }
    CHECK(compared > 15);
}

TEST_CASE("picture: interior points are proven early, with their period") {
    const auto [x, y, period] = GENERATE(table<std::string, std::string, int>({{"0.1", "0.2", 1},
                                                                               {"-1.1", "0", 2},
                                                                               {"-0.12", "0.75", 3},
                                                                               {"-1.31", "0.01", 4},
                                                                               {"-0.5", "0.56", 5},
                                                                               {"-1.7549", "0", 3}}));
    for (const char* radius : {"0.001", "1e-30"}) {
        const Strings view{"view.x=" + x, "view.y=" + y, std::string("view.radius=") + radius,
                           "escape.iterations=2000000000"};
        const auto sample = sampleAt(*planOf(with(sceneWith(view), {"colour.interior=period"})), {});
        CHECK(sample.count == escape::glsl::provenInside);
        CHECK(sample.detail.x == static_cast<float>(period));
    }
}

TEST_CASE("picture: a deep minibrot's interior is proven early, with its period") {
    const auto plan = planOf(with(preset("googol"), {"colour.interior=period", "escape.iterations=2000000000"}));
    CHECK(plan->reference->orbits.front().length() == 137);
    const auto sample = sampleAt(*plan, {0.01, 0.01});
    CHECK(sample.count == escape::glsl::provenInside);
    CHECK(sample.detail.x == 137);

    // The interior is also proven far from the nucleus, where the reference orbit is not periodic.
    const devices::GlContext context;
    Scene inside = with(preset("googol"), {"colour.interior=period", "escape.iterations=2000000000"});
    const Pixel colour = renderPicture(inside, {1, 1}).pixels.front();
    View view = View::of(inside);
    view.zoom(1e-30, {0.03, 0.02});
    view.writeTo(inside);
    CHECK(sampleAt(*planOf(inside), {1, 1}).detail.x == 137);
    CHECK(agreement(renderPicture(inside, {1, 1}, Engine::Gpu), {{1, 1}, {colour}}, 1) == 1);
}

TEST_CASE("picture: glow is exp(-|z|) after the chosen steps") {
    // From c = -0.5: 0, -0.5, -0.25, -0.4375.
    CHECK(sampleAtCentre({"view.x=-0.5", "colour.method=glow", "colour.steps=3"}).detail.y == Approx(0.4375));
}

TEST_CASE("picture: automatic iterations leave almost nothing undecided") {
    for (const char* name : {"mandelbrot", "seahorse-valley", "crown-jewel", "labyrinth", "abyss", "deep-julia"}) {
        CAPTURE(name);
        const auto usual = renderCounts(preset(name), size);
        const auto more = renderCounts(
            with(preset(name), {fmt::format("escape.iterations={}", 16LL * planOf(preset(name))->uniforms().limit)}),
            size);
        CHECK(std::ranges::count(usual, -1) - std::ranges::count(more, -1) < std::ssize(usual) / 300);
    }
}

TEST_CASE("picture: the engines agree on every colouring") {
    const devices::GlContext context;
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
    const devices::GlContext context;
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

TEST_CASE("picture: samples are averaged in linear light") {
    // A pixel that the unit circle halves, between black and white, is sRGB 188 and not 128.
    const Scene scene =
        sceneWith({"escape.julia=true", "escape.c=[0, 0]", "view.x=1", "view.radius=1e-4", "colour.method=smooth",
                   "colour.inside=#000000", R"(colour.palette=[[0, "#ffffff"]])"});
    CHECK(renderPicture(scene, {1, 1}, Engine::Cpu, 256).pixels.front().g == Approx(188).margin(3));
}

TEST_CASE("picture: a long render comes in slices, and another can replace it") {
    const devices::GlContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene slow = preset("crown-jewel");
    const auto renderer = makeRenderer(slow, engine);
    renderer->start({.scene = slow, .size = {3840, 2160}, .samples = maxSamples});
    for (int slice = 0; slice < 10; ++slice) CHECK_FALSE(renderer->advance(0.02, Renderer::Blocking::MayWait).finished);
    complete(*renderer, {.scene = preset("julia"), .size = size});
    CHECK(agreement({size, renderer->film()->pixels()}, renderPicture(preset("julia"), size, engine), 0) == 1);
}

TEST_CASE("picture: at 4K and ten million steps inside, the GPU's work comes in short batches") {
    const devices::GlContext context;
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

TEST_CASE("picture: every preset has a description and shows structure") {
    for (const Preset& each : allPresets()) {
        CAPTURE(each.name);
        CHECK_FALSE(each.scene()[params::description].empty());
        CHECK(renderPicture(each.scene(), size).colourCount() > 40);
    }
}

// To renew one: descant render NAME -o tests/golden/NAME.png --size 96x54 --samples 4 --engine cpu
TEST_CASE("picture: saved pictures reopen and render as they did") {
    for (const char* name : {"mandelbrot", "tricorn", "rose-window", "sponge-hall", "leafy-tree", "dla", "mountains"}) {
        CAPTURE(name);
        const TempFolder folder;
        const std::string golden = fmt::format("{}/tests/golden/{}.png", DESCANT_ROOT, name);
        REQUIRE(
            runDescant({"render", golden, "-o", folder / "again.png", "--size", "96x54", "--samples", "4"}).status ==
            0);
        CHECK(agreement(loadPng(golden), loadPng(folder / "again.png"), 4) > 0.97);
    }
}

TEST_CASE("picture: the shaders are valid GLSL for the reference compiler") {
    const TempFolder folder;
    const auto check = [&](const std::string& path, int version, const std::string& defines) {
        const std::string file = folder / Path(path).stem().string();
        writeFile(file, gl::shaderSource(path, version, defines));
        const Outcome outcome = Process({"glslangValidator", file}).wait();
        INFO(defines << outcome.out);
        CHECK(outcome.status == 0);
    };
    check("window/layer.vert.glsl", 410, "");
    check("window/layer.frag.glsl", 410, "");
    check("escape/admit.comp.glsl", 430, "");
    check("escape/recolour.comp.glsl", 430, "");
    for (const auto& [name, scene] : presetsOf("escape")) {
        check("escape/iterate.comp.glsl", 430, escape::kernelDefines(*planOf(scene, Engine::Gpu)));
    }
}

}  // namespace descant::test
