#include "families/points/ifs/piece_sampling.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::points {

CoarseDensity::CoarseDensity(const PreparedIfs& prepared) {
    const glm::dmat2 toNormalised = glm::inverse(glm::dmat2(prepared.toScene.linear));
    for (auto& row : cells_) row.fill(0.003);
    const double increment = side * side / (9.0 * static_cast<double>(prepared.sample.size()));
    for (const glm::dvec3& point : prepared.sample) {
        probes_.push_back(toNormalised * glm::dvec2(point - prepared.toScene.translation));
        for (int neighbour = 0; neighbour < 9; ++neighbour) {
            const glm::dvec2 position =
                (probes_.back() + 1.0) * (side / 2.0) + glm::dvec2(neighbour % 3 - 1, neighbour / 3 - 1);
            if (position.x >= 0 && position.x < side && position.y >= 0 && position.y < side) {
                cells_[static_cast<std::size_t>(position.y)][static_cast<std::size_t>(position.x)] += increment;
            }
        }
    }
}

double CoarseDensity::at(glm::dvec2 point) const {
    if (std::isnan(point.x + point.y)) return 1;
    const glm::dvec2 position = glm::clamp((point + 1.0) * (side / 2.0), 0.0, side - 0.5);
    return cells_[static_cast<std::size_t>(position.y)][static_cast<std::size_t>(position.x)];
}

std::vector<double> survivalProbabilities(std::span<const FloatExp> contributions, double kept) {
    const std::int64_t top = std::ranges::max(contributions, {}, &FloatExp::exponent).exponent();
    std::vector<double> scores(contributions.size());
    std::ranges::transform(contributions, scores.begin(),
                           [&](FloatExp each) { return std::sqrt(each.scaledTo(top) + 1e-200); });
    // Pieces whose score reaches the threshold always survive, and the others compete for the remaining slots.
    double threshold = HUGE_VAL;
    for (int round = 0; round < 4; ++round) {
        double uncertainTotal = 0;
        double slots = kept;
        for (const double score : scores) {
            uncertainTotal += score < threshold ? score : 0;
            slots -= score < threshold ? 0 : 1;
        }
        threshold = uncertainTotal / std::max(slots, 1.0);
    }
    for (double& score : scores) score = score < threshold ? score / threshold : 1;
    return scores;
}

}  // namespace descant::points
