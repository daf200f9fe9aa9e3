#include <fmt/core.h>
#include <numbers>
#include <numeric>

#include "fixtures/points_density.h"
#include "math/random.h"
#include "support/catch.h"
#include "support/clouds.h"

namespace descant::test {

TEST_CASE("points: fractions are exact, so thirds line up at any depth") {
    const Scene dust = cloudWith(R"(points.maps = [["1/3", 0, 0, "1/3", 0, 0, 1], ["1/3", 0, 0, "1/3", "2/3", 0, 1],
                                                   ["1/3", 0, 0, "1/3", 0, "2/3", 1]])");
    const Scene polygon = cloudWith("[points]\nkind = 'polygon'\nratio = '1/3'\nvertices = [[0, 0], [1, 0], [0, 1]]");
    const Strings position{"view.x=0.25", "view.y=0", "view.radius=1e-80"};
    const Density shallow = naiveDensity(
        with(with(dust, position), {fmt::format("view.radius={}", 1e-80 * std::pow(9.0, 83))}), coarse, 1'000'000);
    CHECK(distanceBetween(densityOf(with(dust, position), coarse), shallow) < 0.02);
    CHECK(distanceBetween(densityOf(with(polygon, position), coarse), shallow) < 0.02);
}

TEST_CASE("points: a sampled list of overlapping pieces keeps the density") {
    const Scene scene = cloudWith(
        R"(points.maps = [[0.8, 0, 0, 0.8, 0, 0, 3], [0.8, 0.1, 0, 0.7, 0.2, 0, 2], [0.75, 0, 0.1, 0.8, 0, 0.2, 1]]
                                     view = {x = 0.45, y = 0.2, radius = 0.05})");
    const auto renderer = familyOf(scene).makeCpuRenderer();
    complete(*renderer, {.scene = scene, .size = {12, 8}});
    CHECK_THAT(renderer->advance(0, Renderer::Blocking::MayWait).note, Contains("sampled"));
    CHECK(distanceBetween(densityOf(scene, {12, 8}), naiveDensity(scene, {12, 8}, 4'000'000)) < 0.04);
}

TEST_CASE("points: seeded maps that shear, flatten and overlap are followed to 1e-60") {
    Random random(GENERATE(range(0U, 12U)), 0);
    const auto within = [&](double most) { return fmt::format("{:.3f}", most * (2 * random.uniform() - 1)); };
    std::string maps = fmt::format("[{0}, 0, {1}, 0, {2}, 0, 0.2]", within(0.5), within(0.5), within(1));
    for (int map = 0; map < 3; ++map) {
        maps += fmt::format(", [{}, {}, {}, {}, {}, {}, 1]", within(0.65), within(0.3), within(0.3), within(0.65),
                            within(1), within(1));
    }
    std::vector<std::size_t> run(17);
    for (std::size_t& each : run) each = 1 + random.bits() % 3;
    CAPTURE(maps, run);
    const Scene scene = atFixedPoint(cloudWith("points.count = 1e5\npoints.maps = [" + maps + "]"), run, "1e-60");
    CHECK(hitsIn(renderCounts(scene, coarse)) > 50'000);
}

TEST_CASE("points: on the CPU, a larger count only adds points") {
    const Scene scene = cloudPreset(GENERATE("barnsley-fern", "kings-dream"));
    const std::vector fewer = renderCounts(with(scene, {"points.count=3000"}), coarse);
    const std::vector more = renderCounts(with(scene, {"points.count=3100"}), coarse);
    CHECK(std::ranges::equal(fewer, more, std::less_equal()));
}

}  // namespace descant::test
