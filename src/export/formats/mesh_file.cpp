#include "export/formats/mesh_file.h"

#include <fmt/format.h>

#include <bit>
#include <glm/geometric.hpp>

namespace descant {
namespace {

constexpr std::size_t bytesPerWrite = 1 << 20;

void appendLittleEndian(std::string& bytes, std::uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift & 0xFFU);
}

/// Writes out the buffered bytes once there are enough. Returns false if a stop was requested.
bool flushAndContinue(std::string& bytes, AtomicFile& file, const std::stop_token& stop) {
    if (bytes.size() > bytesPerWrite) file.write(std::exchange(bytes, {}));
    return !stop.stop_requested();
}

}  // namespace

void writeStl(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop) {
    // Readers would mistake a header that began with "solid" for ASCII STL.
    std::string bytes = fmt::format("{:80}", "Binary STL from Descant");
    appendLittleEndian(bytes, static_cast<std::uint32_t>(mesh.triangles.size()));
    for (const auto& [first, second, third] : mesh.triangles) {
        const glm::dvec3& a = mesh.vertices[first];
        const glm::dvec3& b = mesh.vertices[second];
        const glm::dvec3& c = mesh.vertices[third];
        for (const glm::vec3 triple : {glm::normalize(glm::cross(b - a, c - a)), a, b, c}) {
            for (int axis = 0; axis < 3; ++axis)
                appendLittleEndian(bytes, std::bit_cast<std::uint32_t>(triple[axis] + 0.0F));
        }
        bytes.append(2, '\0');
        if (!flushAndContinue(bytes, file, stop)) return;
    }
    file.write(bytes);
}

void writeObj(const Mesh& mesh, AtomicFile& file, const std::stop_token& stop) {
    std::string bytes = "# From Descant\n";
    for (const glm::dvec3& vertex : mesh.vertices) {
        fmt::format_to(std::back_inserter(bytes), "v {:.12g} {:.12g} {:.12g}\n", vertex.x, vertex.y, vertex.z);
        if (!flushAndContinue(bytes, file, stop)) return;
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        fmt::format_to(std::back_inserter(bytes), "f {} {} {}\n", a + 1, b + 1, c + 1);
        if (!flushAndContinue(bytes, file, stop)) return;
    }
    file.write(bytes);
}

}  // namespace descant
