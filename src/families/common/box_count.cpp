#include "families/common/box_count.h"

#include <algorithm>
#include <array>
#include <bit>

namespace descant {
namespace {

/// A box size is used only if the first half of the points found at least this fraction of its occupied boxes.
constexpr double saturated = 0.95;

/// Puts `dimensions - 1` zeros between the bits of a number.
std::uint64_t spreadBits(std::uint64_t bits, int dimensions) {
    if (dimensions == 2) {
        bits = (bits | bits << 8U) & 0x00FF00FFU;
        bits = (bits | bits << 4U) & 0x0F0F0F0FU;
        bits = (bits | bits << 2U) & 0x33333333U;
        return (bits | bits << 1U) & 0x55555555U;
    }
    if (dimensions == 3) {
        bits = (bits | bits << 16U) & 0x030000FFU;
        bits = (bits | bits << 8U) & 0x0300F00FU;
        bits = (bits | bits << 4U) & 0x030C30C3U;
        return (bits | bits << 2U) & 0x09249249U;
    }
    return bits;
}

}  // namespace

int BoxCount::maxHalvings(int dimensions) {
    return std::array{20, 12, 9}.at(static_cast<std::size_t>(dimensions - 1));
}

BoxCount::BoxCount(const Box& bounds, int dimensions, int halvings)
    : dimensions_(dimensions),
      halvings_(halvings),
      corner_(bounds.low),
      bits_(std::size_t{1} << static_cast<unsigned>(dimensions * halvings_ - 6)) {
    const glm::dvec3 sides = bounds.high - bounds.low;
    const double side = std::max({sides.x, sides.y, sides.z, 1e-9 * (1 + std::abs(corner_.x) + std::abs(corner_.y))});
    corner_ -= side * 1e-9;
    boxesPerUnit_ = std::exp2(halvings_) / (side * (1 + 2e-9));
}

void BoxCount::add(const glm::dvec3& point) {
    const glm::dvec3 position = (point - corner_) * boxesPerUnit_;
    std::uint64_t index = 0;
    for (int axis = 0; axis < dimensions_; ++axis) {
        const bool isInside = position[axis] >= 0 && position[axis] < (1U << static_cast<unsigned>(halvings_));
        if (!isInside) return;
        index |= spreadBits(static_cast<std::uint32_t>(position[axis]), dimensions_) << static_cast<unsigned>(axis);
    }
    bits_[index >> 6U] |= std::uint64_t{1} << (index & 63U);
}

std::vector<double> BoxCount::counts() const {
    // Two neighbours in Morton order lie in different boxes from the first halving at which their indices differ.
    std::vector<double> counts(static_cast<std::size_t>(halvings_) + 1);
    std::optional<std::uint64_t> last;
    for (std::size_t word = 0; word < bits_.size(); ++word) {
        for (std::uint64_t remaining = bits_[word]; remaining != 0; remaining &= remaining - 1) {
            const std::uint64_t index = 64 * word + static_cast<std::uint64_t>(std::countr_zero(remaining));
            const int splitLevel = last ? halvings_ - (63 - std::countl_zero(index ^ *last)) / dimensions_ : 0;
            ++counts[static_cast<std::size_t>(splitLevel)];
            last = index;
        }
    }
    for (std::size_t level = 1; level < counts.size(); ++level) counts[level] += counts[level - 1];
    return counts;
}

std::optional<Measurement> BoxCount::measure() const {
    const std::vector<double> found = counts();
    std::vector<glm::dvec2> plot;
    for (std::size_t level = 0; level < found.size() && found[level] > 0; ++level) {
        if (!halfway_.empty() && halfway_[level] < saturated * found[level]) break;
        plot.emplace_back(level, std::log2(found[level]));
    }
    return boxDimensionOf(std::move(plot), dimensions_ == 1 ? found.size() : 6);
}

std::optional<Measurement> boxDimensionOf(std::vector<glm::dvec2> plot, std::size_t maxFitted) {
    if (plot.size() < 5) return std::nullopt;
    // Large boxes measure the outline more than the set, so the line is fitted to the smallest boxes.
    const std::size_t fitted = std::clamp<std::size_t>(plot.size() / 2, 3, maxFitted);
    return fitSlope("box_dimension", std::move(plot), fitted);
}

Measurement fitSlope(std::string name, std::vector<glm::dvec2> plot, std::size_t fitted) {
    Measurement measure{.name = std::move(name), .plot = std::move(plot)};
    const std::span points = std::span(measure.plot).last(fitted);
    measure.firstFitted = measure.plot.size() - points.size();
    double middle = 0;
    for (const glm::dvec2& point : points) middle += point.x / static_cast<double>(fitted);
    double rise = 0;
    double run = 0;
    for (const glm::dvec2& point : points) {
        rise += (point.x - middle) * point.y;
        run += (point.x - middle) * (point.x - middle);
    }
    measure.value = std::round(rise / run * 1e4) / 1e4 + 0.0;
    return measure;
}

}  // namespace descant
