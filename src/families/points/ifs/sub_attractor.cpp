#include "families/points/ifs/sub_attractor.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::points {
namespace {

constexpr std::size_t mostSplits = 20'000;

double sizeOf(const Projection& projection) {
    const auto norm = [&](int axis) { return glm::dot(projection[axis], projection[axis]); };
    return std::sqrt((norm(0) + norm(1) + norm(2)) / 2);
}

/// Returns the half extent of a piece's bounding box along a direction in homogeneous coordinates (X, Y, W).
double spreadAlong(const Projection& projection, const glm::dvec3& direction) {
    return std::abs(glm::dot(direction, projection[0])) + std::abs(glm::dot(direction, projection[1])) +
           std::abs(glm::dot(direction, projection[2]));
}

std::array<glm::dvec3, 4> sidesOf(double aspect) {
    return {{{1, 0, -aspect}, {-1, 0, -aspect}, {0, 1, -1}, {0, -1, -1}}};
}

/// Splits pieces, heaviest first, for which `shouldSplit(piece, totalWeight)` is true. Drops children out of view.
template <class IsWanted>
void splitHeaviest(std::vector<SubAttractor>& pieces, const PreparedIfs& game, double aspect,
                   const IsWanted& isWanted) {
    double total = 0;
    for (const SubAttractor& piece : pieces) total += piece.weight;
    std::vector<SubAttractor> waiting = std::exchange(pieces, {});
    std::ranges::make_heap(waiting, {}, &SubAttractor::weight);
    for (std::size_t work = 0; !waiting.empty();) {
        std::ranges::pop_heap(waiting, {}, &SubAttractor::weight);
        const SubAttractor piece = waiting.back();
        waiting.pop_back();
        if (!game.contracts || work >= mostSplits || !isWanted(piece, total)) {
            pieces.push_back(piece);
            continue;
        }
        total -= piece.weight;
        for (std::size_t index = 0; index < game.own.maps.size(); ++index, ++work) {
            const AffineMap& map = game.own.maps[index];
            const Projection projection = composed(piece.projection, map);
            if (!mayBeSeen(projection, aspect)) continue;
            waiting.push_back({projection, piece.weight * map.weight,
                               piece.tint.ofChild(game.shades[index], sizeOf(piece.projection), sizeOf(projection))});
            total += waiting.back().weight;
            std::ranges::push_heap(waiting, {}, &SubAttractor::weight);
        }
    }
}

}  // namespace

bool mayBeSeen(const Projection& projection, double aspect) {
    return std::ranges::none_of(sidesOf(aspect), [&](const glm::dvec3& side) {
        return glm::dot(side, projection[3]) > spreadAlong(projection, side);
    });
}

bool isWhollySeen(const Projection& projection, double aspect) {
    return std::ranges::all_of(sidesOf(aspect), [&](const glm::dvec3& side) {
        return glm::dot(side, projection[3]) + spreadAlong(projection, side) <= 0;
    });
}

void trimToPicture(std::vector<SubAttractor>& pieces, const PreparedIfs& game, double aspect) {
    splitHeaviest(pieces, game, aspect, [&](const SubAttractor& piece, double total) {
        return piece.weight > total / 1024 && !isWhollySeen(piece.projection, aspect);
    });
}

void shareOut(std::vector<SubAttractor>& pieces, const PreparedIfs& game, double aspect) {
    splitHeaviest(pieces, game, aspect, [&](const SubAttractor& piece, double total) {
        return piece.weight > total / 32 && sizeOf(piece.projection) > 1e-6 * piece.projection[3].z;
    });
    double total = 0;
    for (const SubAttractor& piece : pieces) total += piece.weight;
    std::erase_if(pieces, [&](const SubAttractor& piece) { return piece.weight <= 1e-18 * total; });
    for (SubAttractor& piece : pieces) piece.weight /= total;
}

}  // namespace descant::points
