#include "families/points/thinning.h"

#include <algorithm>
#include <glm/glm.hpp>

namespace descant::points {
namespace {

/// A part of the attractor that no probe has found may still be where the view is.
constexpr double leastDensity = 0.02;

/// Crushed to a line, as a fern's stem is.
bool isFlat(const Candidate& candidate) {
    const Projection& projection = candidate.piece.projection;
    return glm::length(glm::cross(projection[0], projection[1])) <= 1e-13 * candidate.size * candidate.size;
}

}  // namespace

Thinner::Thinner(std::span<const glm::dvec4> probes) {
    for (auto& row : density_) row.fill(leastDensity);
    const double share = side * side / (9.0 * static_cast<double>(probes.size()));
    for (const glm::dvec4& probe : probes) {
        for (int near = 0; near < 9; ++near) {
            const glm::dvec2 place = (glm::dvec2(probe) + 1.0) * (side / 2.0) + glm::dvec2(near % 3 - 1, near / 3 - 1);
            if (place.x >= 0 && place.x < side && place.y >= 0 && place.y < side) {
                density_[static_cast<std::size_t>(place.y)][static_cast<std::size_t>(place.x)] += share;
            }
        }
    }
}

/// A piece that has the view on its fringe will soon lose it. A list drawn without regard to that can die out.
double Thinner::densityAtView(const Candidate& candidate) const {
    const Projection& projection = candidate.piece.projection;
    const glm::dmat2 linear(projection);
    const bool isWiderThanView =
        std::abs(glm::determinant(linear)) > candidate.size * (2 * projection[3].z + 1e-12 * candidate.size);
    if (!isWiderThanView || projection[2] != glm::dvec3(0)) return 1;
    const glm::dvec2 own = glm::inverse(linear) * -glm::dvec2(projection[3]);
    const glm::dvec2 place = glm::clamp((own + 1.0) * (side / 2.0), 0.0, side - 0.5);
    return std::isnan(place.x + place.y)
               ? 1
               : density_[static_cast<std::size_t>(place.y)][static_cast<std::size_t>(place.x)];
}

void Thinner::draw(std::span<Candidate> candidates, double kept) const {
    if (static_cast<double>(candidates.size()) <= kept) return;
    std::int64_t top = zeroExponent;
    for (const Candidate& each : candidates) top = std::max(top, each.weight.exponent());
    // By the root of what each will add to the picture, since the tone shows faint pieces too.
    std::vector<double> claims(candidates.size());
    std::ranges::transform(candidates, claims.begin(), [&](const Candidate& each) {
        return std::sqrt(each.weight.scaledTo(top) * densityAtView(each) + 1e-200);
    });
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
    for (std::size_t at = 0; at < claims.size(); ++at) {
        Candidate& each = candidates[at];
        if (claims[at] < sure)
            each.weight = sure * unitOf(each.hash) < claims[at] ? each.weight * (sure / claims[at]) : 0;
        each.hash = stirred(each.hash);
    }
}

void Thinner::thin(std::vector<Candidate>& candidates, double kept) const {
    // Flat pieces can outweigh the rest by far and then all miss the picture, so each sort has its own draw.
    const auto flat = std::ranges::partition(candidates, std::not_fn(isFlat));
    const std::span solid(candidates.begin(), flat.begin());
    draw(solid, std::max(kept / 2, kept - static_cast<double>(flat.size())));
    draw({flat.begin(), flat.end()}, std::max(kept / 2, kept - static_cast<double>(solid.size())));
    std::erase_if(candidates, [](const Candidate& each) { return each.weight == 0; });
}

}  // namespace descant::points
