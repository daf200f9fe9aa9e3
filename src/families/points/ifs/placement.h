#pragma once

#include <glm/glm.hpp>

#include "families/points/model/projection.h"

namespace descant::points {

/// Where a piece of the plane lies, as seen from the view's centre. Maps that shrink unevenly make needles of any
/// thinness, so it has axes of its own, along and across it, each with its own unit. Both then keep a double's digits.
struct Placement {
    glm::dmat2 linear{1};  ///< These two take the game's own coordinates to those axes.
    glm::dvec2 offset{0};
    glm::dmat2 view{1};  ///< This takes a spot to them.
    /// log2 of the two units, in half heights of the picture.
    std::int64_t alongUnit = 0;
    std::int64_t acrossUnit = 0;

    /// Of the piece's image under one of the game's own maps.
    [[nodiscard]] Placement after(const AffineMap& map) const {
        return {linear * glm::dmat2(map.linear), linear * glm::dvec2(map.shift) + offset, view, alongUnit, acrossUnit};
    }

    /// About half its length, in half heights of the picture.
    [[nodiscard]] FloatExp size() const {
        const double ratio = powerOfTwo(acrossUnit - alongUnit);
        const glm::dvec4 entries(linear[0].x, linear[1].x, linear[0].y * ratio, linear[1].y * ratio);
        return {std::sqrt(glm::dot(entries, entries) / 2), alongUnit};
    }

    /// Whether its box may touch the picture, allowing for rounding.
    [[nodiscard]] bool mayBeSeen(double aspect) const {
        const auto separates = [&](glm::dvec2 normal) {
            const double reach = spread(normal * linear, 1) + spread(normal * view, aspect) + slack * spread(normal, 1);
            return std::abs(glm::dot(normal, offset)) > reach;
        };
        return !separates(across(linear[0])) && !separates(across(linear[1])) && !separates({1, 0}) &&
               !separates({0, 1}) && !separates(across(view[0])) && !separates(across(view[1]));
    }

    /// Whether it and the picture are both below `worn` units, along or across. Rounding is some 2^-50 of a unit.
    [[nodiscard]] bool isWornTo(double worn) const {
        const auto isTinyAlong = [&](glm::dvec2 normal) {
            return spread(normal * linear, 1) + spread(normal * view, 1) < worn * spread(normal, 1);
        };
        return isTinyAlong({1, 0}) || isTinyAlong(across(linear[spread(linear[0], 1) > spread(linear[1], 1) ? 0 : 1]));
    }

    /// For one that is not far larger than the picture.
    [[nodiscard]] Projection toSpots() const {
        const glm::dmat2 back = glm::inverse(view);
        return {glm::dvec3(back * linear[0], 0), glm::dvec3(back * linear[1], 0), glm::dvec3(0),
                glm::dvec3(back * offset, 1)};
    }

private:
    static constexpr double slack = 0x1p-44;

    static glm::dvec2 across(glm::dvec2 side) { return {-side.y, side.x}; }
    static double spread(glm::dvec2 parts, double aspect) { return std::abs(parts.x) * aspect + std::abs(parts.y); }
};

}  // namespace descant::points
