#pragma once

#include "families/points/ifs/prepared_ifs.h"
#include "math/float_exp.h"

/// Importance sampling of the pieces of an IFS attractor, used when too many overlap the view to keep them all.
namespace descant::points {

/// A blurred, low-resolution density map of a 2D attractor, in normalised coordinates. A piece that meets the view only
/// where it is sparse will soon miss the view, so sampling that ignored density could lose every useful piece.
class CoarseDensity {
public:
    explicit CoarseDensity(const PreparedIfs& prepared);

    /// Returns the density, which averages about 1. It is never 0, since the view may lie where no probe landed.
    [[nodiscard]] double at(glm::dvec2 point) const;
    /// The attractor points from which the map was built.
    [[nodiscard]] std::span<const glm::dvec2> probes() const { return probes_; }

private:
    static constexpr int side = 32;

    std::vector<glm::dvec2> probes_;
    std::array<std::array<double, side>, side> cells_{};
};

/// Returns Russian roulette survival probabilities that add up to about `kept`. They are proportional to the square
/// root of each piece's expected contribution to the picture, because the tone map shows faint pieces too.
std::vector<double> survivalProbabilities(std::span<const FloatExp> contributions, double kept);

}  // namespace descant::points
