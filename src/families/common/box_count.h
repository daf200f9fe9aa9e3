#pragma once

#include <cstdint>

#include "families/family.h"

namespace descant {

/// Finds a set's box-counting dimension from points of it.
class BoxCount {
public:
    /// The boxes are halvings of a cube that holds `bounds`, in 1, 2 or 3 dimensions.
    BoxCount(const Box& bounds, int dimensions) : BoxCount(bounds, dimensions, mostHalvings(dimensions)) {}
    /// At least 4.
    BoxCount(const Box& bounds, int dimensions, int halvings);

    static int mostHalvings(int dimensions);

    /// A point outside the cube is ignored.
    void add(const glm::dvec3& point);
    /// Call it when half of the points are in. Boxes so small that the rest still find many new ones are not counted.
    void markHalfway() { halfway_ = counts(); }

    /// "box_dimension", with its plot. Nothing if there are too few points.
    [[nodiscard]] std::optional<Measurement> measure() const;

private:
    /// How many boxes are occupied after 0, 1, 2 and more halvings.
    [[nodiscard]] std::vector<double> counts() const;

    int dimensions_;
    int halvings_;
    glm::dvec3 corner_;
    double perLength_;
    std::vector<std::uint64_t> bits_;  ///< In Morton order, so that a larger box is a run of them.
    std::vector<double> halfway_;
};

/// The slope of the line that fits a plot's last `fitted` points.
Measurement slopeOf(std::string name, std::vector<glm::dvec2> plot, std::size_t fitted);
/// "box_dimension", from the logarithms of the counts after 0, 1, 2 and more halvings. Nothing if they are too few.
std::optional<Measurement> boxDimensionOf(std::vector<glm::dvec2> plot, std::size_t mostFitted = 6);

}  // namespace descant
