#include "families/solids/mesh.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/solids/parameters.h"
#include "families/solids/self_similar_solid.h"
#include "families/solids/uniforms.h"

namespace descant::solids {
namespace {

constexpr double maxCells = 3.2e6;
/// The cell budget for level "auto". Such cells are about a millimetre across in a print of ten centimetres.
constexpr double defaultCells = 20'000;

/// A point of the finest grid, with its coordinates in quarters packed into one integer. A sorted list acts as a set.
using PackedPosition = std::uint64_t;
constexpr unsigned bitsPerAxis = 21;
constexpr double axisBias = 1U << (bitsPerAxis - 1);

PackedPosition pack(const glm::dvec3& point) {
    const glm::vec<3, PackedPosition> parts = glm::round(4.0 * point) + axisBias;
    return parts.x << 2 * bitsPerAxis | parts.y << bitsPerAxis | parts.z;
}

glm::dvec3 unpack(PackedPosition packed) {
    const glm::vec<3, PackedPosition> parts(packed >> 2 * bitsPerAxis, packed >> bitsPerAxis, packed);
    return (glm::dvec3(parts & ((PackedPosition{1} << bitsPerAxis) - 1)) - axisBias) / 4.0;
}

int highestLevel(const SelfSimilarSolid& solid, double cells) {
    return static_cast<int>(std::log(cells) / std::log(solid.origins.size()) + 1e-9);
}

std::vector<PackedPosition> cellsAt(const SelfSimilarSolid& solid, int level) {
    std::vector<PackedPosition> cells{pack({})};
    for (int done = 0; done < level; ++done) {
        std::vector<PackedPosition> finer;
        finer.reserve(cells.size() * solid.origins.size());
        for (const PackedPosition cell : cells) {
            for (const glm::dvec3& origin : solid.origins)
                finer.push_back(pack(unpack(cell) * static_cast<double>(solid.divisions) + origin));
        }
        cells = std::move(finer);
    }
    std::ranges::sort(cells);
    return cells;
}

void addFace(Mesh& mesh, const std::vector<std::uint32_t>& ring) {
    for (std::size_t corner = 2; corner < ring.size(); ++corner)
        mesh.triangles.push_back({ring[0], ring[corner - 1], ring[corner]});
}

/// Builds a mesh in which cells share their vertices, and faces between touching cells are left out.
Mesh joined(const SelfSimilarSolid& solid, const std::vector<PackedPosition>& cells, double size,
            const std::stop_token& stop) {
    std::vector<PackedPosition> corners;
    corners.reserve(cells.size() * solid.corners.size());
    for (const PackedPosition cell : cells) {
        for (const glm::dvec3& corner : solid.corners) corners.push_back(pack(unpack(cell) + corner));
    }
    std::ranges::sort(corners);
    corners.erase(std::ranges::unique(corners).begin(), corners.end());

    Mesh mesh;
    constexpr std::uint32_t unused = ~0U;
    std::vector<std::uint32_t> numbers(corners.size(), unused);
    std::vector<std::uint32_t> ring;
    // Only cubes meet face to face.
    const bool areCubes = solid.corners.size() == 8;
    for (const PackedPosition cell : cells) {
        if (stop.stop_requested()) break;
        for (const SelfSimilarSolid::Face& face : solid.faces) {
            if (areCubes && std::ranges::binary_search(cells, pack(unpack(cell) + 2.0 * face.normal))) continue;
            ring.clear();
            for (const glm::dvec3& corner : face.corners) {
                const glm::dvec3 position = unpack(cell) + corner;
                std::uint32_t& number =
                    numbers.begin()[std::ranges::lower_bound(corners, pack(position)) - corners.begin()];
                if (number == unused) {
                    number = static_cast<std::uint32_t>(mesh.vertices.size());
                    mesh.vertices.push_back(position * size);
                }
                ring.push_back(number);
            }
            addFace(mesh, ring);
        }
    }
    return mesh;
}

/// Builds a mesh in which each cell is an enlarged, closed surface. A 3D printer's slicer unites those that overlap.
Mesh overlapping(const SelfSimilarSolid& solid, const std::vector<PackedPosition>& cells, double size, double growth) {
    const Mesh one = joined(solid, cellsAt(solid, 0), 1 + growth, {});
    Mesh mesh;
    for (const PackedPosition cell : cells) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const glm::dvec3& vertex : one.vertices) mesh.vertices.push_back((unpack(cell) + vertex) * size);
        for (const auto& [a, b, c] : one.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
    }
    return mesh;
}

}  // namespace

Mesh meshOf(const Scene& scene, const std::stop_token& stop) {
    const SelfSimilarSolid* solid = SelfSimilarSolid::of(shapeOf(scene));
    if (solid == nullptr) {
        throw InputError("solids.shape: only the tetrahedron, pyramid, sponge, fence and flake have meshes, not {}",
                         inQuotes(scene.value(params::solidsShape).asString()));
    }
    const double asked = levelOf(scene);
    const int highest = highestLevel(*solid, maxCells);
    const int level = std::isfinite(asked) ? static_cast<int>(std::lround(asked)) : highestLevel(*solid, defaultCells);
    if (level > highest)
        throw InputError("solids.level: this solid's mesh goes up to level {}, not {}", highest, asked);

    const std::vector<PackedPosition> cells = cellsAt(*solid, level);
    const double size = std::pow(solid->divisions, -level);
    const double growth = scene.uses(params::solidsJoints) ? scene[params::solidsJoints] : 0;
    Mesh mesh = growth > 0 ? overlapping(*solid, cells, size, growth) : joined(*solid, cells, size, stop);
    if (level != asked)
        mesh.notice = fmt::format("The mesh is of level {}; solids.level takes any whole one up to {}", level, highest);
    return mesh;
}

}  // namespace descant::solids
