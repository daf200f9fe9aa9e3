#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cstring>
#include <glm/glm.hpp>
#include <map>
#include <sstream>

#include "support/solids.h"

namespace descant::test {
namespace {

using Triangle = std::array<glm::dvec3, 3>;

std::vector<Triangle> readStl(const std::string& bytes) {
    std::uint32_t count = 0;
    std::memcpy(&count, &bytes.at(80), 4);
    REQUIRE(bytes.size() == 84 + 50 * std::size_t{count});
    REQUIRE_FALSE(bytes.starts_with("solid"));
    std::vector<Triangle> triangles;
    double worstNormal = 0;
    for (std::size_t at = 84; at < bytes.size(); at += 50) {
        std::array<glm::vec3, 4> record{};
        std::memcpy(record.data(), &bytes[at], 48);
        triangles.push_back({record[1], record[2], record[3]});
        const glm::vec3 normal = glm::normalize(glm::cross(record[2] - record[1], record[3] - record[1]));
        worstNormal = std::max<double>(worstNormal, glm::distance(normal, record[0]));
    }
    CHECK(worstNormal < 1e-4);
    return triangles;
}

std::vector<Triangle> readObj(const std::string& text) {
    std::vector<glm::dvec3> vertices;
    std::vector<Triangle> triangles;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        glm::dvec3 numbers{};
        std::istringstream(line.substr(1)) >> numbers.x >> numbers.y >> numbers.z;
        const auto vertex = [&](double number) { return vertices.at(static_cast<std::size_t>(number) - 1); };
        if (line.starts_with("v ")) vertices.push_back(numbers);
        if (line.starts_with("f ")) triangles.push_back({vertex(numbers.x), vertex(numbers.y), vertex(numbers.z)});
    }
    return triangles;
}

std::vector<Triangle> meshFrom(const std::string& name, Words arguments) {
    const Scratch folder;
    arguments.insert(arguments.begin(), {"render", "menger-sponge", "-o", folder / name});
    REQUIRE(runDescant(arguments).status == 0);
    return name.ends_with("obj") ? readObj(readFile(folder / name)) : readStl(readFile(folder / name));
}

/// Negative if the faces look inwards.
double volumeOf(const std::vector<Triangle>& triangles) {
    double volume = 0;
    for (const auto& [a, b, c] : triangles) volume += glm::dot(a, glm::cross(b, c)) / 6;
    return volume;
}

/// How many times an edge is passed one way, or -1 if some edge is passed more often one way than the other.
int mostUsesOfEdge(const std::vector<Triangle>& triangles) {
    std::map<std::array<double, 6>, int> uses;
    for (const Triangle& triangle : triangles) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const glm::dvec3& a = triangle[corner];
            const glm::dvec3& b = triangle[(corner + 1) % 3];
            ++uses[{a.x, a.y, a.z, b.x, b.y, b.z}];
        }
    }
    int most = 0;
    for (const auto& [edge, count] : uses) {
        const auto back = uses.find({edge[3], edge[4], edge[5], edge[0], edge[1], edge[2]});
        if (back == uses.end() || back->second != count) return -1;
        most = std::max(most, count);
    }
    return most;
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
    const Scratch folder;
    const std::string out = folder / "kept.stl";
    writeFile(out, "precious");
    for (const auto& [source, assignment, cause] : {std::array{"mandelbulb", "seed=1", "solids.shape"},
                                                    {"julia", "seed=1", "cannot be made into a mesh"},
                                                    {"menger-sponge", "solids.level=6", "up to level 5"},
                                                    {"menger-sponge", "solids.level=-1", "solids.level"},
                                                    {"menger-sponge", "solids.level=many", "\"auto\" or a number"}}) {
        const Outcome outcome = runDescant({"render", source, "-o", out, "--set", assignment});
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Catch::Contains(cause));
    }
    CHECK(readFile(out) == "precious");
    CHECK_THAT(runDescant({"render", "menger-sponge", "-o", out}).err, Catch::Contains("level 3"));
    CHECK_THAT(runDescant({"render", "menger-sponge", "-o", out, "--set", "solids.level=0,8"}).err,
               Catch::Contains("level 1"));
}

}  // namespace descant::test
