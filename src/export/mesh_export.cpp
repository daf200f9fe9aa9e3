#include "export/mesh_export.h"

#include <fmt/format.h>

#include <bit>
#include <glm/geometric.hpp>

#include "base/error.h"
#include "families/family.h"

namespace descant {
namespace {

constexpr std::size_t bytesPerWrite = 1 << 20;

void appendLittleEndian(std::string& bytes, std::uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift & 0xFFU);
}

/// `flush` is called after each record.
void writeStl(const Mesh& mesh, std::string& bytes, const std::function<bool()>& flush) {
    // A header that began with "solid" would be taken for the text form.
    bytes = fmt::format("{:80}", "Binary STL from Descant");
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
        if (!flush()) return;
    }
}

void writeObj(const Mesh& mesh, std::string& bytes, const std::function<bool()>& flush) {
    bytes = "# From Descant\n";
    for (const glm::dvec3& vertex : mesh.vertices) {
        fmt::format_to(std::back_inserter(bytes), "v {:.12g} {:.12g} {:.12g}\n", vertex.x, vertex.y, vertex.z);
        if (!flush()) return;
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        fmt::format_to(std::back_inserter(bytes), "f {} {} {}\n", a + 1, b + 1, c + 1);
        if (!flush()) return;
    }
}

}  // namespace

bool isMeshPath(const Path& path) {
    return hasEnding(path, ".stl") || hasEnding(path, ".obj");
}

std::string exportMesh(const Scene& scene, const Path& path, const std::stop_token& stop) {
    const auto& meshOf = familyOf(scene).mesh;
    if (!meshOf) throw InputError("cannot write {}: the family {} has no meshes", path.string(), scene.schema().family);
    const Mesh mesh = meshOf(scene, stop);
    AtomicFile file(path);
    std::string bytes;
    (hasEnding(path, ".stl") ? writeStl : writeObj)(mesh, bytes, [&] {
        if (bytes.size() > bytesPerWrite) file.write(std::exchange(bytes, {}));
        return !stop.stop_requested();
    });
    if (stop.stop_requested()) return {};
    file.write(bytes);
    file.commit();
    return mesh.notice;
}

}  // namespace descant
