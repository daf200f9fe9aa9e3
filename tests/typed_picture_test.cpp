#include <fmt/core.h>

#include <complex>
#include <glm/trigonometric.hpp>
#include <set>

#include "devices/gl_context.h"
#include "families/escape/analysis/cycle.h"
#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// Returns a pixel's basin in the `newton` preset: 0, 1 or 2, for red, green or blue.
int basinOf(const Pixel& pixel) {
    const std::array channels{pixel.r, pixel.g, pixel.b};
    return static_cast<int>(std::ranges::max_element(channels) - channels.begin());
}

}  // namespace

TEST_CASE("typed picture: the general path draws what the tuned one does, in every colouring") {
    const devices::GlContext context;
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

TEST_CASE("typed picture: the engines agree on the presets") {
    const devices::GlContext context;
    for (const auto& [name, preset] : presetsOf("escape")) {
        if (params::hasNamedFormula(preset)) continue;
        CAPTURE(name);
        const Scene scene = with(preset, {"escape.iterations=200"});
        CHECK(agreement(renderPicture(scene, {48, 28}), renderPicture(scene, {48, 28}, Engine::Gpu), 6) > 0.95);
    }
}

TEST_CASE("typed picture: Newton's basins for z^3 - 1 go into one another under a third of a turn") {
    const devices::GlContext context;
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

TEST_CASE("typed picture: newton is sharp at 1e-12") {
    // The step from -2^(-1/3) is to the pole, so all three basins meet beside it. Long doubles give each pixel's.
    const devices::GlContext context;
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

TEST_CASE("typed picture: a formula says when it is past its depth, or has nothing to show") {
    const TempFolder folder;
    const auto noticeOf = [&](const char* source, const std::string& change) {
        const Outcome outcome =
            runDescant({"render", source, "-o", folder / "a.png", "--size", "8x8", "--set", change});
        CHECK(outcome.status == 0);
        return outcome.err;
    };
    CHECK(noticeOf("newton", "view.radius=1e-12").empty());
    CHECK(noticeOf("mirrored-cubic", "view.radius=1e-400").empty());
    CHECK_THAT(noticeOf("newton", "view.radius=1e-14"), Contains("past the formula's depth"));
    CHECK_THAT(noticeOf("newton", "escape.julia=false"), Contains("only the Julia set"));
    CHECK_THAT(noticeOf("mandelbrot", "escape.formula=c sin z"), Contains("stays at its start"));
    CHECK_THAT(noticeOf("mandelbrot", "escape.formula=z^2 + c/z"), Contains("no value at its start"));
}

TEST_CASE("typed picture: values beyond a float's range still have a colour") {
    const Strings wild = GENERATE(Strings{"escape.formula=1e100 + c", "escape.stop=converged"},
                                  Strings{"escape.formula=exp(1e9 + z) + c", "colour.method=stripes"},
                                  Strings{"escape.formula=1e80 + c", "escape.bailout=1e100", "colour.method=value"});
    const auto plan = escape::Planner(Engine::Cpu).plan({.scene = sceneWith(wild), .size = {8, 8}}, {});
    const ScreenPoint point{0.2, 0.3};
    escape::Sample sample{};
    escape::iterate(*plan, {&point, 1}, {&sample, 1}, {});
    CHECK(std::isfinite(glm::length(escape::Shader(plan->colouring).colourOf(sample))));
}

TEST_CASE("typed picture: home frames a set of any size and place") {
    // This is z^2 + c, moved to 7 + 3i and made five times as large.
    const Scene scene =
        sceneWith({"escape.formula=(z - 7 - 3i)^2/5 + 7 + 3i + c", "escape.julia=true", "escape.c=[0, 0]"});
    const View view = View::of(familyOf(scene).fitToView(scene));
    CHECK(glm::distance(view.centre.toDoubles(), {7, 3}) < 1.5);
    CHECK(view.radius.toDouble() == Approx(8).margin(2.5));
}

TEST_CASE("typed orbit: it follows the start, the turns and the stopping rule") {
    using Points = std::vector<glm::dvec3>;
    const auto orbit = [](const Strings& assignments) {
        return allFamilies().front()->sonifier().orbit(sceneWith(assignments), 99, {});
    };
    CHECK(orbit({"escape.formula=z + c; 2z", "escape.start=i c", "view.x=1", "escape.bailout=7"}) ==
          Points{{0, 1, 0}, {1, 1, 0}, {2, 2, 0}, {3, 2, 0}, {6, 4, 0}});
    CHECK(orbit({"escape.formula=z/2", "view.x=4", "escape.stop=small"}) ==
          Points{{4, 0, 0}, {2, 0, 0}, {1, 0, 0}, {0.5, 0, 0}});
    const Points roots = orbit({"escape.formula=newton(z^2 - 2)", "view.x=1"});
    CHECK(roots.size() == 6);
    CHECK(roots.back().x == Approx(std::sqrt(2.0)).epsilon(1e-15));
    CHECK(orbit({"escape.formula=1/z", "view.x=0"}).size() == 1);
}

TEST_CASE("typed orbit: the logistic map has its known periods") {
    for (const auto& [rate, period] : {std::pair{"2.8", 1}, {"3.2", 2}, {"3.5", 4}, {"3.835", 3}}) {
        CHECK(escape::periodOf(presetWith("logistic-plane", {fmt::format("music.point=[{}, 0]", rate)}), {}) == period);
    }
}

TEST_CASE("typed orbit: every preset has a tune, and a parameter changes it") {
    const Sonifier sonifier = allFamilies().front()->sonifier();
    for (const auto& [name, preset] : presetsOf("escape")) {
        CAPTURE(name);
        if (!params::hasNamedFormula(preset)) CHECK(sonifier.orbitSequence(preset, {}).points.size() >= 2);
    }
    const Scene scene = presetWith("mirrored-cubic");
    const Scene bent = with(scene, {"parameters.a=0.3"});
    CHECK(sonifier.soundsAlike(scene, with(scene, {"colour.density=2"})));
    CHECK_FALSE(sonifier.soundsAlike(scene, bent));
    CHECK(sonifier.orbitSequence(scene, {}) != sonifier.orbitSequence(bent, {}));
}

TEST_CASE("typed orbit: deep down, a typed formula is heard where the tuned one is") {
    const Scene builtIn = presetWith("googol", {"view.radius=1e-60", "view.y=1"});
    const Scene custom = with(builtIn, {"escape.formula=z^2 + a z + c", "parameters.a=0"});
    const Sonifier sonifier = familyOf(builtIn).sonifier();
    const OrbitSequence sequence = sonifier.orbitSequence(custom, {});
    CHECK_THAT(sequence.excerpt, Contains("from step"));
    CHECK(sequence.excerpt == sonifier.orbitSequence(builtIn, {}).excerpt);
    CHECK(sequence.points.size() > 16);
}

}  // namespace descant::test
