#include <fmt/core.h>
#include <png.h>
#include <cstring>

#include "families/capabilities/height_source.h"
#include "support/catch.h"
#include "support/pictures.h"
#include "support/program/meshes.h"

namespace descant::test {
namespace {

Heights heightsIn(const Scene& scene, Size size) {
    return capabilityOf<HeightSource>(scene)->heights(scene, size, {});
}

}  // namespace

TEST_CASE("terrain: a height map has the raw heights in 16 bits of grey") {
    const TempFolder folder;
    const Size size{96, 64};
    const std::string bytes = npyValues({"mountains", "--size", "96x64"}, "<f4", size);
    std::vector<float> heights(size.area());
    std::memcpy(heights.data(), bytes.data(), bytes.size());
    REQUIRE(runDescant({"render", "mountains", "-o", folder / "a.Height.PNG", "--size", "96x64"}).status == 0);
    CHECK(readFile(folder / "a.Height.PNG").substr(24, 2) == std::string("\x10\0", 2));

    png_image image{.version = PNG_IMAGE_VERSION};
    REQUIRE(png_image_begin_read_from_file(&image, (folder / "a.Height.PNG").c_str()) != 0);
    image.format = PNG_FORMAT_LINEAR_Y;
    std::vector<std::uint16_t> levels(size.area());
    REQUIRE(png_image_finish_read(&image, nullptr, levels.data(), 0, nullptr) != 0);
    const auto [low, high] = std::ranges::minmax(heights);
    double worst = 0;
    for (std::size_t at = 0; at < levels.size(); ++at)
        worst = std::max(worst, std::abs(levels[at] - 65535.0 * (heights[at] - low) / (high - low)));
    CHECK(worst < 0.51);
    CHECK(runDescant({"show", folder / "a.Height.PNG"}).out == runDescant({"show", "mountains"}).out);
}

TEST_CASE("terrain: the mesh is closed, and holds the land of the height map") {
    const std::vector<Triangle> triangles = meshOf("mountains", "a.stl", {"--set", "terrain.mesh=128"});
    CHECK(mostUsesOfEdge(triangles) == 1);
    double floor = 0;
    for (const Triangle& triangle : triangles) floor = std::min(floor, triangle[0].y);
    double volume = 0;
    const Heights heights = heightsIn(presetWith("mountains"), {128, 128});
    for (const float height : heights.values) volume += (height - floor) * heights.spacing * heights.spacing;
    CHECK(volumeOf(triangles) == Approx(volume).epsilon(1e-4));
    const TempFolder folder;
    CHECK(runDescant({"render", "clouds", "-o", folder / "a.stl"}).status == 2);
}

}  // namespace descant::test
