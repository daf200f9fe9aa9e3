#include "render/cpu/cpu_film.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("film: samples are clamped to the ceiling, averaged in linear RGB, and encoded as sRGB") {
    const float ceiling = GENERATE(1.0F, 100.0F);
    CpuFilm film;
    film.reset({.scene = sceneWith({}), .size = {1, 1}, .samples = 2, .keepsLinearRgb = true, .sampleCeiling = ceiling},
               true);
    film.addSamples({}, 1, std::array{glm::vec3(4, 0.4F, -1)}, 0, false);
    film.addSamples({}, 1, std::array{glm::vec3(0, 0.032F, 0)}, 1, true);
    CHECK(film.linearRgb().front().r == (ceiling == 1 ? 0.5F : 2.0F));
    const Pixel pixel = film.pixels().front();
    // In sRGB, linear values of 0.5 and 0.216 are the levels 187.5 and 128.
    CHECK(pixel.r == Approx(ceiling == 1 ? 187.5 : 255).margin(0.6));
    CHECK(pixel.g == Approx(128).margin(1));
    CHECK(pixel.b == 0);
}

TEST_CASE("film: only the rows that have changed are handed over, and only once") {
    CpuFilm film;
    film.reset({.scene = sceneWith({}), .size = {4, 10}}, false);
    std::vector<std::pair<int, int>> taken;
    const auto take = [&](Size, int firstRow, int rows, const Pixel*) { taken.emplace_back(firstRow, rows); };
    film.takeChangedRows(take);
    film.addSamples({2, 3}, 2, std::vector(4, glm::vec3(1)), 0, true);
    film.takeChangedRows(take);
    film.takeChangedRows(take);
    CHECK(taken == std::vector<std::pair<int, int>>{{0, 10}, {3, 2}});
    CHECK(film.pixels().at(4 * 4 + 3) == Pixel(255));
    CHECK(film.pixels().at(4 * 4 + 1) == Pixel(0));
}

}  // namespace descant::test
