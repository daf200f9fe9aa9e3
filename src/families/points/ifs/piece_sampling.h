#pragma once

#include "families/points/ifs/prepared_ifs.h"
#include "math/float_exp.h"

/// Importance sampling of an attractor's pieces (its images under composed maps), when too many overlap the view.
namespace descant::points {

/// A blurred, coarse density map of a 2D attractor, scaled to span -1 to 1 on each axis. A piece that meets the view
/// only where it is sparse will soon miss the view, so sampling that ignored density could lose every useful piece.
class CoarseDensity {
public:
    explicit CoarseDensity(const PreparedIfs& prepared);

    /// Returns the density, which averages about 1. It is never 0, since the view may lie where no sample landed.
    [[nodiscard]] double at(glm::dvec2 point) const;
    /// The sample of attractor points from which the map was built, in the map's coordinates.
    [[nodiscard]] std::span<const glm::dvec2> samplePoints() const { return probes_; }

private:
    static constexpr int side = 32;

    std::vector<glm::dvec2> probes_;
    std::array<std::array<double, side>, side> cells_{};
};

/// Returns each piece's chance of being kept, adding up to about `kept`. It is capped at 1, and otherwise follows the
/// square root of the piece's contribution to the picture, since faint pieces show too. The list must not be empty.
std::vector<double> survivalProbabilities(std::span<const FloatExp> contributions, double kept);

}  // namespace descant::points
