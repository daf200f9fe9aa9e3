#pragma once

#include <cstdint>

#include "families/common/family.h"
#include "math/box.h"

namespace descant {

/// An estimator of a set's box-counting dimension. Add points of the set, and then call `measure`.
class BoxCount {
public:
    /// The boxes come from repeatedly halving a cube that contains `bounds`. `dimensions` is 1, 2 or 3.
    BoxCount(const Box& bounds, int dimensions) : BoxCount(bounds, dimensions, maxHalvings(dimensions)) {}
    /// `halvings` must be at least 4, or 6 in one dimension. Memory is 2^(dimensions * halvings) bits.
    BoxCount(const Box& bounds, int dimensions, int halvings);

    static int maxHalvings(int dimensions);

    /// A point outside the cube is ignored.
    void add(const glm::dvec3& point);
    /// Call this after half of the points. Box sizes at which the second half finds many new boxes are then left out.
    void markHalfway() { halfway_ = counts(); }

    /// Returns the measurement "box_dimension" with its plot, or nothing if under five box sizes have enough points.
    [[nodiscard]] std::optional<Measurement> measure() const;

private:
    /// How many boxes are occupied after 0, 1, 2 and more halvings.
    [[nodiscard]] std::vector<double> counts() const;

    int dimensions_;
    int halvings_;
    glm::dvec3 corner_;
    double boxesPerUnit_;
    std::vector<std::uint64_t> bits_;  ///< One bit per smallest box, in Morton order, so a larger box is a run of bits.
    std::vector<double> halfway_;
};

/// Measures the least-squares slope of the plot's last `fitted` points (from 2 to all of them), to four decimals.
Measurement fitSlope(std::string name, std::vector<glm::dvec2> plot, std::size_t fitted);
/// Fits "box_dimension" to a plot of (halvings, log2 of the box count), using its last half, but from 3 to `maxFitted`
/// points. Returns nothing for fewer than five points.
std::optional<Measurement> boxDimensionOf(std::vector<glm::dvec2> plot, std::size_t maxFitted = 6);

}  // namespace descant
