#include <fmt/core.h>
#include <png.h>
#include <cstring>

#include "families/capabilities/height_source.h"
#include "families/terrain/profile.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// Estimates the Hurst exponent from how the mean square of a row's differences grows between lags of 2 and 32.
double hurstOf(const Heights& heights) {
    const auto width = static_cast<std::size_t>(heights.size.width);
    const auto meanSquareAt = [&](std::size_t lag) {
        double sum = 0;
        for (std::size_t at = 0; at < heights.values.size(); ++at) {
            if (at % width + 32 < width) sum += std::pow(heights.values[at + lag] - heights.values[at], 2);
        }
        return sum;
    };
    return std::log2(meanSquareAt(32) / meanSquareAt(2)) / 8;
}

Heights heightsIn(const Scene& scene, Size size) {
    return capabilityOf<HeightSource>(scene)->heights(scene, size, {});
}

}  // namespace

TEST_CASE("terrain: a ridge has the dimension 2 - H, and mountains 3 - H") {
    const double hurst = GENERATE(0.3, 0.5, 0.8);
    const std::string roughness = fmt::format("terrain.roughness={}", hurst);
    const Scene ridge = presetWith("ridge", {roughness});
    CHECK(measured(ridge, "box_dimension") == Approx(2 - hurst).margin(0.03));
    CHECK(hurstOf(heightsIn(ridge, {30'000, 16'000})) == Approx(hurst).margin(0.07));
    const Scene mountains = presetWith("mountains", {roughness, "terrain.peaks=0"});
    CHECK(measured(mountains, "box_dimension") == Approx(3 - hurst).margin(0.05));
    CHECK(hurstOf(heightsIn(mountains, {2048, 256})) == Approx(hurst).margin(0.1));
}

TEST_CASE("terrain: an interpolation passes through its points, and has Barnsley's dimension") {
    const Scene scene = sceneOf("terrain", {"terrain.kind=interpolation", "terrain.scaling=0.5",
                                            "terrain.points=[[3, 0], [0, 0], [1, 2], [2, -1]]"});
    const terrain::Profile profile = terrain::Profile::of(scene);
    CHECK(profile.heightAt(1) == Approx(2));
    CHECK(profile.heightAt(2) == Approx(-1));
    // The first third is the whole, halved in height and sheared onto its chord.
    for (const double x : {0.4, 1.3, 2.9})
        CHECK(profile.heightAt(x / 3) == Approx(0.5 * profile.heightAt(x) + 2 * x / 3).margin(1e-6));
    CHECK(measured(scene, "box_dimension") == Approx(1 + std::log(1.5) / std::log(3)).margin(0.03));
    CHECK(measured(with(scene, {"terrain.scaling=0"}), "box_dimension") == 1);
    CHECK_THROWS_WITH(terrain::Profile::of(with(scene, {"terrain.points=[[1, 0], [1, 2]]"})),
                      Contains("terrain.points"));
}

TEST_CASE("terrain: a ridge is as rough in steps of 1e-12") {
    const terrain::Profile profile = terrain::Profile::of(presetWith("ridge", {"terrain.roughness=0.5"}));
    Heights close{{8192, 1}};
    for (int at = 0; at < close.size.width; ++at)
        close.values.push_back(static_cast<float>(profile.heightAt(0.3 + 1e-12 * at) - profile.heightAt(0.3)));
    CHECK(hurstOf(close) == Approx(0.5).margin(0.1));
}

}  // namespace descant::test
