#include <fmt/core.h>
#include <numbers>
#include <numeric>

#include "fixtures/points_density.h"
#include "platform/threads.h"
#include "support/catch.h"
#include "support/clouds.h"
#include "support/gpu/test_context.h"

namespace descant::test {
namespace {

Scene unevenGasket() {
    return cloudWith(
        R"(points.maps = [[0.5, 0, 0, 0.5, 0, 0, 6], [0.5, 0, 0, 0.5, 0.5, 0, 3], [0.5, 0, 0, 0.5, 0, 0.5, 1]]
                        points.count = 2e6)");
}

std::string warningOfCloud(const Scene& scene, Engine engine) {
    const auto renderer = makeRenderer(scene, engine);
    complete(*renderer, {.scene = scene, .size = coarse});
    return renderer->advance(0.1, Renderer::Blocking::MayWait).warning;
}

}  // namespace

TEST_CASE("points: each speck of a weighted dust gets the product of its weights") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    // A pixel is 2/27 wide, and has a square of 1/27 in its middle.
    const Scene dust = cloudWith(R"(view = {x = 0.5, y = 0.5, radius = 0.5185185}
        points.maps = [["1/3", 0, 0, "1/3", 0, 0, 6], ["1/3", 0, 0, "1/3", "2/3", 0, 3], ["1/3", 0, 0, "1/3", 0, "2/3", 1]]
        points.count = 2e6)");
    const std::vector hits = renderCounts(dust, {14, 14}, engine);
    for (std::size_t x = 0; x < 14; ++x) {
        for (std::size_t y = 0; y < 14; ++y) {
            double expected = 2e6;
            for (const std::size_t digit : {1U, 3U, 9U}) {
                expected *= std::array{
                    0.6, 0.0, 0.3, 0.0, 0.0, 0.0, 0.1, 0.0, 0.0}[2 * x / digit % 3 + 3 * (2 * y / digit % 3)];
            }
            CAPTURE(x, y);
            CHECK(hits[(13 - y) * 14 + x] == Approx(expected).margin(6 * std::sqrt(expected)));
        }
    }
}

TEST_CASE("points: a weighted gasket has the same density at a periodic point at any depth") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    // The composition of the three maps shrinks by a factor of 8.
    const auto [radius, eighths] = GENERATE(std::pair{"1e-100", 109}, std::pair{"1e-300", 331});
    const Scene deep = atFixedPoint(unevenGasket(), {0, 1, 2}, radius);
    const Scene shallow =
        with(deep, {"view.radius=" + toText(floatExpFromText(radius) * FloatExp::exp2(3 * eighths), 15)});
    const Density density = densityOf(deep, coarse, engine);
    CHECK(distanceBetween(density, densityOf(shallow, coarse, engine)) < 0.012);
    CHECK(distanceBetween(density, naiveDensity(shallow, coarse, 4'000'000)) < 0.03);
    CHECK(hitsIn(renderCounts(deep, coarse, engine)) > 1'800'000);
    CHECK(agreement(renderPicture(deep, coarse, engine), renderPicture(shallow, coarse, engine), 16) > 0.97);
}

TEST_CASE("points: the fern fills the view with detail at 1e-50") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene scene = atFixedPoint(cloudPreset("barnsley-fern"), {0, 0, 2}, "1e-50");
    const Density density = densityOf(scene, {96, 64}, engine);
    const auto filled = std::ranges::count_if(density, [](double fraction) { return fraction > 0; });
    CHECK(filled > 96 * 64 / 2);
    CHECK(filled < 96 * 64 * 9 / 10);
    CHECK(renderPicture(scene, {96, 64}, engine).colourCount() > 100);
}

TEST_CASE("points: the logistic map at 4 and the Julia set of 0 have their known densities") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    Density arcsine;
    for (int bin = 0; bin < 20; ++bin)
        arcsine.push_back((std::acos(bin / 10.0 - 1) - std::acos((bin + 1) / 10.0 - 1)) / std::numbers::pi);
    const Scene diagram =
        cloudWith("points.kind = 'bifurcation'\nview = {x = 3.9999999999, y = 0.5, radius = 1e-6, stretch = 2e-6}");
    CHECK(distanceBetween(densityOf(diagram, {1, 20}, engine), arcsine) < 0.01);
    // An even circle, seen from the side.
    const Scene circle =
        cloudWith("points = {kind = 'inverse-julia', c = [0, 0]}\nview = {x = 0, y = 0, radius = 2, stretch = 2}");
    CHECK(distanceBetween(densityOf(with(circle, {"view.stretch=5", "view.radius=5"}), {1, 20}, engine), arcsine) <
          0.01);
}

TEST_CASE("points: a section is where a flow rises through its plane") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    // Circles of radius 1 in x and z, drawn towards y = 0.25. z rises through 0.6 at x = 0.8.
    const Scene scene = cloudWith(R"(view = {x = 0.8, y = 0.25, radius = 0.0015}
        [points]
        kind = "flow"
        dx = "x (1 - x^2 - z^2) - z"
        dy = "0.25 - y"
        dz = "z (1 - x^2 - z^2) + x"
        show = "section"
        section = 0.6)");
    CHECK(densityOf(scene, {3, 3}, engine)[4] == 1);
}

TEST_CASE("points: a picture is the same whatever the bands and threads") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene scene =
        cloudPreset(GENERATE("barnsley-fern", "logistic", "tetrahedron-cloud"), {"points.count=1234567"});
    const Picture whole = renderPicture(scene, coarse, engine, 4);
    limitThreads(1);
    const auto renderer = makeRenderer(scene, engine);
    Picture joined{coarse};
    for (const auto& [first, rows] : {std::pair{0, 13}, {13, 19}}) {
        complete(*renderer, {.scene = scene, .size = coarse, .firstRow = first, .rows = rows, .samples = 4});
        std::ranges::copy(renderer->film()->pixels(), std::back_inserter(joined.pixels));
    }
    CHECK(agreement(whole, joined, 0) == 1);
    CHECK(agreement(whole, renderPicture(with(scene, {"seed=2"}), coarse, engine, 4), 0) < 1);
}

TEST_CASE("points: exactly the count is plotted, and new colours use the same points") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene scene = cloudPreset(GENERATE("sierpinski-carpet", "henon"));
    for (const long long count : {0, 1, 777, 600'001}) {
        CHECK(hitsIn(renderCounts(with(scene, {fmt::format("points.count={}", count)}), coarse, engine)) == count);
    }
    const auto renderer = makeRenderer(scene, engine);
    const Scene inked = with(scene, {"colour.palette=ember", "colour.background=#ffffff"});
    complete(*renderer, {.scene = scene, .size = coarse, .interactive = true});
    complete(*renderer, {.scene = inked, .size = coarse, .interactive = true});
    CHECK(agreement({coarse, renderer->film()->pixels()}, renderPicture(inked, coarse, engine),
                    engine == Engine::Cpu ? 0 : 24) > 0.98);
}

TEST_CASE("points: what has no cloud gives a notice, and no hang") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const auto [keys, notice] = GENERATE(table<std::string, std::string>({
        {"points.maps = [[2, 0, 0, 2, 0, 0, 1], [1.5, 0, 0, 1.5, 1, 0, 1]]", "run away"},
        {"points.maps = [[1, 0, 0, 1, 1, 0, 1], [0, -1, 1, 0, 0, 0, 1]]", "do not contract"},
        {"points.maps = [[1.1, 0, 0, 1.1, 0, 0, 1], [0.3, 0, 0, 0.3, 1, 1, 1]]", "only on average"},
        {"points.maps = [[3, 1, 1]]\npoints.plot = 'histogram'", "run away"},
        {"points.maps = [[0.5, 0, 0, 0.5, 1, 1, 1]]", "one point"},
        {"points = {kind = 'polygon', ratio = 1}", "do not contract"},
        {"points = {kind = 'polygon', ratio = 0}", "3 points"},
        {"points = {kind = 'map', x = 'x^2 + 1'}", "runs away"},
        {"points = {kind = 'map', x = '0/0'}", "runs away"},
        {"points = {kind = 'flow', dt = 5}", "time step"},
        {"points = {kind = 'flow', show = 'section', section = 500}", "section"},
        {"view = {x = 0.5, y = 0.3, radius = 1e-200}", "No part"},
        {"points.kind = 'map'\nview.radius = 1e-40", "precision"},
    }));
    CAPTURE(keys);
    CHECK_THAT(warningOfCloud(cloudWith(keys), engine), Contains(notice));
    if (engine == Engine::Gpu) return;
    const Scene cloud = cloudWith(keys);
    const Family& family = familyOf(cloud);
    for (const Measurement& measure : family.measure(cloudWith(keys), {}))
        CHECK_THAT(measure.value.toToml(), !Contains("n"));
    for (const glm::dvec3& point : family.sonifier().orbitSequence(cloudWith(keys), {}).points)
        REQUIRE(std::isfinite(point.x + point.y));
}

}  // namespace descant::test
