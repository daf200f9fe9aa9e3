#include <fmt/core.h>
#include <complex>
#include <glm/trigonometric.hpp>
#include <set>

#include "families/escape/model/parameters.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// Returns a pixel's basin in the `newton` preset: 0, 1 or 2, for red, green or blue.
int basinOf(const Pixel& pixel) {
    const std::array channels{pixel.r, pixel.g, pixel.b};
    return static_cast<int>(std::ranges::max_element(channels) - channels.begin());
}

}  // namespace

TEST_CASE("custom picture: a custom formula draws what the built-in one does, in every colouring") {
    const TestContext context;
    constexpr Size small{64, 36};
    const std::array<std::pair<Scene, const char*>, 4> locations{{
        {presetWith("mandelbrot", {"view.rotation=20"}), "z^2 + a z + c"},
        {presetWith("googol", {"view.radius=1e-60", "view.mirror=true"}), "z^2 + a z + c"},
        {sceneWith({"escape.julia=true", "escape.c=[0, 1]", "view.x=0", "view.radius=1e-200"}), "z^2 + a z + c"},
        {presetWith("tricorn", {"view.x=-2", "view.radius=1e-400"}), "conj(z)^2 + a z + c"},
    }};
    for (const char* colouring : {"colour.method=relief", "colour.method=stripes", "colour.interior=period"}) {
        for (const auto& [location, text] : locations) {
            INFO(colouring << " at radius " << location[params::viewRadius]);
            const Scene builtIn = with(location, {colouring});
            const Scene custom = with(builtIn, {std::string("escape.formula=") + text, "parameters.a=0"});
            const Picture expected = renderPicture(builtIn, small);
            CHECK(expected.colourCount() > 30);
            CHECK(agreement(expected, renderPicture(custom, small), 6) > 0.97);
            CHECK(agreement(expected, renderPicture(custom, small, Engine::Gpu), 6) > 0.97);
        }
    }
}

TEST_CASE("custom picture: the engines agree on the presets") {
    const TestContext context;
    for (const auto& [name, preset] : presetsOf("escape")) {
        if (params::hasNamedFormula(preset)) continue;
        CAPTURE(name);
        const Scene scene = with(preset, {"escape.iterations=200"});
        CHECK(agreement(renderPicture(scene, {48, 28}), renderPicture(scene, {48, 28}, Engine::Gpu), 6) > 0.95);
    }
}

TEST_CASE("custom picture: Newton's basins for z^3 - 1 go into one another under a third of a turn") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    constexpr Size square{96, 96};
    const Scene upright = presetWith("newton", {"colour.method=smooth", "colour.density=0.1"});
    const Picture picture = renderPicture(upright, square, engine);
    for (const int thirds : {1, 2}) {
        const Scene turned = with(upright, {fmt::format("view.rotation={}", 120 * thirds)});
        CHECK(renderCounts(turned, square, engine) == renderCounts(upright, square, engine));
        CHECK(std::ranges::equal(picture.pixels, renderPicture(turned, square, engine).pixels,
                                 [&](Pixel a, Pixel b) { return (basinOf(a) + thirds) % 3 == basinOf(b); }));
    }
}

TEST_CASE("custom picture: newton is sharp at 1e-12") {
    // The step from -2^(-1/3) is to the pole, so all three basins meet beside it. Long doubles give each pixel's.
    const TestContext context;
    constexpr Size strip{16, 1080};
    const Scene scene = presetWith("newton", {"view.x=-0.79370052598405", "view.y=3e-13", "view.radius=1e-12",
                                              "colour.method=smooth", "colour.density=0.1", "view.rotation=28"});
    for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
        const Picture picture = renderPicture(scene, strip, engine);
        std::set<int> seen;
        int wrong = 0;
        for (int row = 0; row < strip.height; ++row) {
            const ScreenPoint point = screenPointAt({0.5, row + 0.5}, strip);
            std::complex<long double> z(-0.79370052598405L, 3e-13L);
            z += std::polar(1e-12L, glm::radians(28.0L)) * std::complex<long double>(point.x, point.y);
            for (int step = 0; step < 400; ++step) z -= (z * z * z - 1.0L) / (3.0L * z * z);
            const int complexRoot = z.imag() > 0 ? 1 : 2;
            const int root = z.real() > 0 ? 0 : complexRoot;
            seen.insert(root);
            wrong += root == basinOf(picture.at(0, row)) ? 0 : 1;
        }
        CHECK(seen.size() == 3);
        CHECK(wrong <= strip.height / 50);
    }
}

}  // namespace descant::test
