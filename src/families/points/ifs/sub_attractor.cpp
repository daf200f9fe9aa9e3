#include "families/points/ifs/sub_attractor.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::points {
namespace {

constexpr std::size_t maxSplits = 20'000;

double sizeOf(const Projection& projection) {
    const auto norm = [&](int axis) { return glm::dot(projection[axis], projection[axis]); };
    return std::sqrt((norm(0) + norm(1) + norm(2)) / 2);
}

/// Returns the half extent of a piece's bounding box along a direction in homogeneous coordinates (X, Y, W).
double halfExtentAlong(const Projection& projection, const glm::dvec3& direction) {
    return std::abs(glm::dot(direction, projection[0])) + std::abs(glm::dot(direction, projection[1])) +
           std::abs(glm::dot(direction, projection[2]));
}

std::array<glm::dvec3, 4> frustumPlanes(double aspect) {
    return {{{1, 0, -aspect}, {-1, 0, -aspect}, {0, 1, -1}, {0, -1, -1}}};
}

/// Splits pieces, heaviest first, for which `shouldSplit(piece, totalWeight)` is true. Drops children out of view.
template <class ShouldSplit>
void splitHeaviest(std::vector<SubAttractor>& pieces, const PreparedIfs& prepared, double aspect,
                   const ShouldSplit& shouldSplit) {
    double total = 0;
    for (const SubAttractor& piece : pieces) total += piece.weight;
    std::vector<SubAttractor> heap = std::exchange(pieces, {});
    std::ranges::make_heap(heap, {}, &SubAttractor::weight);
    for (std::size_t work = 0; !heap.empty();) {
        std::ranges::pop_heap(heap, {}, &SubAttractor::weight);
        const SubAttractor piece = heap.back();
        heap.pop_back();
        if (!prepared.contracts || work >= maxSplits || !shouldSplit(piece, total)) {
            pieces.push_back(piece);
            continue;
        }
        total -= piece.weight;
        for (std::size_t index = 0; index < prepared.normalised.maps.size(); ++index, ++work) {
            const AffineMap& map = prepared.normalised.maps[index];
            const Projection projection = composed(piece.projection, map);
            if (!mayBeSeen(projection, aspect)) continue;
            heap.push_back(
                {projection, piece.weight * map.weight,
                 piece.paletteMap.ofChild(prepared.colourBlends[index], sizeOf(piece.projection), sizeOf(projection))});
            total += heap.back().weight;
            std::ranges::push_heap(heap, {}, &SubAttractor::weight);
        }
    }
}

}  // namespace

bool mayBeSeen(const Projection& projection, double aspect) {
    return std::ranges::none_of(frustumPlanes(aspect), [&](const glm::dvec3& plane) {
        return glm::dot(plane, projection[3]) > halfExtentAlong(projection, plane);
    });
}

bool isWhollySeen(const Projection& projection, double aspect) {
    return std::ranges::all_of(frustumPlanes(aspect), [&](const glm::dvec3& plane) {
        return glm::dot(plane, projection[3]) + halfExtentAlong(projection, plane) <= 0;
    });
}

void trimToPicture(std::vector<SubAttractor>& pieces, const PreparedIfs& prepared, double aspect) {
    splitHeaviest(pieces, prepared, aspect, [&](const SubAttractor& piece, double total) {
        return piece.weight > total / 1024 && !isWhollySeen(piece.projection, aspect);
    });
}

void balanceWeights(std::vector<SubAttractor>& pieces, const PreparedIfs& prepared, double aspect) {
    splitHeaviest(pieces, prepared, aspect, [&](const SubAttractor& piece, double total) {
        return piece.weight > total / 32 && sizeOf(piece.projection) > 1e-6 * piece.projection[3].z;
    });
    double total = 0;
    for (const SubAttractor& piece : pieces) total += piece.weight;
    std::erase_if(pieces, [&](const SubAttractor& piece) { return piece.weight <= 1e-18 * total; });
    for (SubAttractor& piece : pieces) piece.weight /= total;
}

}  // namespace descant::points
