#include <fmt/core.h>
#include <map>

#include "support/catch.h"
#include "support/program/meshes.h"
#include "support/solids.h"

namespace descant::test {
namespace {

std::vector<Triangle> meshFrom(const std::string& name, const Strings& arguments) {
    return meshOf("menger-sponge", name, arguments);
}

}  // namespace

TEST_CASE("mesh: the sponge at level 3 is closed, has (20/27)^3 of the cube's volume, and no inner faces") {
    const std::vector<Triangle> triangles = meshFrom(GENERATE("a.STL", "a.obj"), {"--set", "solids.level=3"});
    CHECK(mostUsesOfEdge(triangles) == 1);
    CHECK(volumeOf(triangles) == Approx(8 * std::pow(20.0 / 27, 3)).epsilon(1e-6));
    // Its surface is 2 * 20^n + 4 * 8^n squares.
    CHECK(triangles.size() == std::size_t{2} * (2 * 8000 + 4 * 512));
}

TEST_CASE("mesh: every self-similar solid is closed and has its volume") {
    const std::map<std::string, double> hullVolumes{
        {"tetrahedron", 8.0 / 3}, {"pyramid", 4 * 1.25 / 3}, {"sponge", 8}, {"fence", 8}, {"flake", 4.0 / 3}};
    for (const auto& [shape, hull] : hullVolumes) {
        const ExactSolid solid(shape);
        const double kept = static_cast<double>(solid.shifts.size()) / std::pow(solid.divisions, 3);
        for (const int level : {0, 2}) {
            const auto triangles =
                meshFrom("a.obj", {"--set", "solids.shape=" + shape, "--set", fmt::format("solids.level={}", level)});
            CAPTURE(shape, level);
            CHECK(mostUsesOfEdge(triangles) > 0);
            CHECK(volumeOf(triangles) == Approx(hull * std::pow(kept, level)));
        }
    }
    const auto grown = meshFrom(
        "a.stl", {"--set", "solids.shape=tetrahedron", "--set", "solids.level=2", "--set", "solids.joints=0.1"});
    CHECK(mostUsesOfEdge(grown) == 1);
    CHECK(volumeOf(grown) == Approx(8.0 / 3 / 4 * std::pow(1.1, 3)));
}

TEST_CASE("mesh: what has none is refused, and a level that is not whole is named") {
    const TempFolder folder;
    const std::string out = folder / "kept.stl";
    writeFile(out, "precious");
    for (const auto& [source, assignment, cause] : {std::array{"mandelbulb", "seed=1", "solids.shape"},
                                                    {"julia", "seed=1", "cannot be made into a mesh"},
                                                    {"menger-sponge", "solids.level=6", "up to level 5"},
                                                    {"menger-sponge", "solids.level=-1", "solids.level"},
                                                    {"menger-sponge", "solids.level=many", "\"auto\" or a number"}}) {
        const Outcome outcome = runDescant({"render", source, "-o", out, "--set", assignment});
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(cause));
    }
    CHECK(readFile(out) == "precious");
    CHECK_THAT(runDescant({"render", "menger-sponge", "-o", out}).err, Contains("level 3"));
    CHECK_THAT(runDescant({"render", "menger-sponge", "-o", out, "--set", "solids.level=0,8"}).err,
               Contains("level 1"));
}

}  // namespace descant::test
