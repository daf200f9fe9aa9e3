#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "families/escape/model/parameters.h"
#include "families/presets.h"
#include "fixtures/escape_picture.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

escape::Sample sampleAtCentre(const Strings& assignments) {
    return sampleAt(*planOf(sceneWith(assignments)), {});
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

TEST_CASE("picture: samples are averaged in linear light") {
    // A pixel that the unit circle halves, between black and white, is sRGB 188 and not 128.
    const Scene scene =
        sceneWith({"escape.julia=true", "escape.c=[0, 0]", "view.x=1", "view.radius=1e-4", "colour.method=smooth",
                   "colour.inside=#000000", R"(colour.palette=[[0, "#ffffff"]])"});
    CHECK(renderPicture(scene, {1, 1}, Engine::Cpu, 256).pixels.front().g == Approx(188).margin(3));
}

TEST_CASE("picture: every preset has a description and shows structure") {
    for (const Preset& each : allPresets()) {
        CAPTURE(each.name);
        CHECK_FALSE(each.scene()[params::description].empty());
        CHECK(renderPicture(each.scene(), size).colourCount() > 40);
    }
}

}  // namespace descant::test
