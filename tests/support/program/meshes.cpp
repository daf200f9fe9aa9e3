#include "support/program/meshes.h"
#include "support/catch.h"

#include <cstring>
#include <glm/glm.hpp>
#include <map>
#include <sstream>

namespace descant::test {
namespace {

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

}  // namespace

std::vector<Triangle> meshOf(const std::string& source, const std::string& name, Strings arguments) {
    const TempFolder folder;
    arguments.insert(arguments.begin(), {"render", source, "-o", folder / name});
    REQUIRE(runDescant(arguments).status == 0);
    return name.ends_with("obj") ? readObj(readFile(folder / name)) : readStl(readFile(folder / name));
}

double volumeOf(const std::vector<Triangle>& triangles) {
    double volume = 0;
    for (const auto& [a, b, c] : triangles) volume += glm::dot(a, glm::cross(b, c)) / 6;
    return volume;
}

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

}  // namespace descant::test
