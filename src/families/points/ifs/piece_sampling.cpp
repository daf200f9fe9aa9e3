#include "families/points/ifs/piece_sampling.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::points {

CoarseDensity::CoarseDensity(const PreparedIfs& game) {
    const glm::dmat2 toOwn = glm::inverse(glm::dmat2(game.toScene.linear));
    for (auto& row : cells_) row.fill(0.003);
    const double share = side * side / (9.0 * static_cast<double>(game.sample.size()));
    for (const glm::dvec3& point : game.sample) {
        probes_.push_back(toOwn * glm::dvec2(point - game.toScene.shift));
        for (int near = 0; near < 9; ++near) {
            const glm::dvec2 place = (probes_.back() + 1.0) * (side / 2.0) + glm::dvec2(near % 3 - 1, near / 3 - 1);
            if (place.x >= 0 && place.x < side && place.y >= 0 && place.y < side) {
                cells_[static_cast<std::size_t>(place.y)][static_cast<std::size_t>(place.x)] += share;
            }
        }
    }
}

double CoarseDensity::at(glm::dvec2 point) const {
    if (std::isnan(point.x + point.y)) return 1;
    const glm::dvec2 place = glm::clamp((point + 1.0) * (side / 2.0), 0.0, side - 0.5);
    return cells_[static_cast<std::size_t>(place.y)][static_cast<std::size_t>(place.x)];
}

std::vector<double> chancesToStay(std::span<const FloatExp> promises, double kept) {
    const std::int64_t top = std::ranges::max(promises, {}, &FloatExp::exponent).exponent();
    std::vector<double> claims(promises.size());
    std::ranges::transform(promises, claims.begin(),
                           [&](FloatExp each) { return std::sqrt(each.scaledTo(top) + 1e-200); });
    // Pieces whose score reaches the threshold always survive, and the others compete for the remaining slots.
    double sure = HUGE_VAL;
    for (int round = 0; round < 4; ++round) {
        double light = 0;
        double places = kept;
        for (const double claim : claims) {
            light += claim < sure ? claim : 0;
            places -= claim < sure ? 0 : 1;
        }
        sure = light / std::max(places, 1.0);
    }
    for (double& claim : claims) claim = claim < sure ? claim / sure : 1;
    return claims;
}

}  // namespace descant::points
