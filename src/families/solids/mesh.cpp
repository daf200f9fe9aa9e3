#include "families/solids/mesh.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/solids/parameters.h"
#include "families/solids/self_similar_solid.h"
#include "families/solids/uniforms.h"

namespace descant::solids {
namespace {

constexpr double mostCells = 3.2e6;
/// The cell budget for level "auto". Such cells are about a millimetre across in a print of ten centimetres.
constexpr double usualCells = 20'000;

/// A point of the finest grid, with its coordinates in quarters packed into one integer. A sorted list acts as a set.
using Key = std::uint64_t;
constexpr unsigned keyBits = 21;
constexpr double keyMiddle = 1U << (keyBits - 1);

Key keyOf(const glm::dvec3& point) {
    const glm::vec<3, Key> parts = glm::round(4.0 * point) + keyMiddle;
    return parts.x << 2 * keyBits | parts.y << keyBits | parts.z;
}

glm::dvec3 placeOf(Key key) {
    const glm::vec<3, Key> parts(key >> 2 * keyBits, key >> keyBits, key);
    return (glm::dvec3(parts & ((Key{1} << keyBits) - 1)) - keyMiddle) / 4.0;
}

int highestLevel(const SelfSimilarSolid& lattice, double cells) {
    return static_cast<int>(std::log(cells) / std::log(lattice.origins.size()) + 1e-9);
}

std::vector<Key> cellsAt(const SelfSimilarSolid& lattice, int level) {
    std::vector<Key> cells{keyOf({})};
    for (int done = 0; done < level; ++done) {
        std::vector<Key> finer;
        finer.reserve(cells.size() * lattice.origins.size());
        for (const Key cell : cells) {
            for (const glm::dvec3& origin : lattice.origins)
                finer.push_back(keyOf(placeOf(cell) * static_cast<double>(lattice.divisions) + origin));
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
Mesh joined(const SelfSimilarSolid& lattice, const std::vector<Key>& cells, double size, const std::stop_token& stop) {
    std::vector<Key> corners;
    corners.reserve(cells.size() * lattice.corners.size());
    for (const Key cell : cells) {
        for (const glm::dvec3& corner : lattice.corners) corners.push_back(keyOf(placeOf(cell) + corner));
    }
    std::ranges::sort(corners);
    corners.erase(std::ranges::unique(corners).begin(), corners.end());

    Mesh mesh;
    constexpr std::uint32_t unused = ~0U;
    std::vector<std::uint32_t> numbers(corners.size(), unused);
    std::vector<std::uint32_t> ring;
    // Only cubes meet face to face.
    const bool areCubes = lattice.corners.size() == 8;
    for (const Key cell : cells) {
        if (stop.stop_requested()) break;
        for (const SelfSimilarSolid::Face& face : lattice.faces) {
            if (areCubes && std::ranges::binary_search(cells, keyOf(placeOf(cell) + 2.0 * face.normal))) continue;
            ring.clear();
            for (const glm::dvec3& corner : face.corners) {
                const glm::dvec3 place = placeOf(cell) + corner;
                std::uint32_t& number =
                    numbers.begin()[std::ranges::lower_bound(corners, keyOf(place)) - corners.begin()];
                if (number == unused) {
                    number = static_cast<std::uint32_t>(mesh.vertices.size());
                    mesh.vertices.push_back(place * size);
                }
                ring.push_back(number);
            }
            addFace(mesh, ring);
        }
    }
    return mesh;
}

/// Builds a mesh in which each cell is an enlarged, closed surface. A 3D printer's slicer unites those that overlap.
Mesh overlapping(const SelfSimilarSolid& lattice, const std::vector<Key>& cells, double size, double growth) {
    const Mesh one = joined(lattice, cellsAt(lattice, 0), 1 + growth, {});
    Mesh mesh;
    for (const Key cell : cells) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const glm::dvec3& vertex : one.vertices) mesh.vertices.push_back((placeOf(cell) + vertex) * size);
        for (const auto& [a, b, c] : one.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
    }
    return mesh;
}

}  // namespace

Mesh meshOf(const Scene& scene, const std::stop_token& stop) {
    const SelfSimilarSolid* lattice = SelfSimilarSolid::of(shapeOf(scene));
    if (lattice == nullptr) {
        throw InputError("solids.shape: only the tetrahedron, pyramid, sponge, fence and flake have meshes, not {}",
                         inQuotes(scene[params::solidsShape].asString()));
    }
    const double asked = levelOf(scene);
    const int highest = highestLevel(*lattice, mostCells);
    const int level = std::isfinite(asked) ? static_cast<int>(std::lround(asked)) : highestLevel(*lattice, usualCells);
    if (level > highest)
        throw InputError("solids.level: this solid's mesh goes up to level {}, not {}", highest, asked);

    const std::vector<Key> cells = cellsAt(*lattice, level);
    const double size = std::pow(lattice->divisions, -level);
    const double growth = scene.uses(params::solidsJoints) ? scene[params::solidsJoints].asReal() : 0;
    Mesh mesh = growth > 0 ? overlapping(*lattice, cells, size, growth) : joined(*lattice, cells, size, stop);
    if (level != asked)
        mesh.notice = fmt::format("The mesh is of level {}; solids.level takes any whole one up to {}", level, highest);
    return mesh;
}

}  // namespace descant::solids
