#pragma once

#include <glm/glm.hpp>

#include "families/points/model/projection.h"

namespace descant::points {

/// The position and shape of a piece of a 2D attractor (its image under composed maps), relative to the view's centre.
/// Maps that contract unevenly make needles of any thinness, so a placement uses local axes along and across the piece,
/// each with its own unit. Both directions then keep the full precision of a double.
struct Placement {
    glm::dmat2 linear{1};  ///< With `offset`, maps normalised coordinates (the attractor in -1 to 1) to the local axes.
    glm::dvec2 offset{0};
    glm::dmat2 view{1};  ///< Maps a ScreenPoint to the local axes.
    /// These are the base-2 logarithms of the two axes' units, measured in half heights of the picture.
    std::int64_t alongUnit = 0;
    std::int64_t acrossUnit = 0;

    /// Returns the placement of the child piece made by `map`, which is one of PreparedIfs::normalised's maps.
    [[nodiscard]] Placement after(const AffineMap& map) const {
        return {linear * glm::dmat2(map.linear), linear * glm::dvec2(map.translation) + offset, view, alongUnit,
                acrossUnit};
    }

    /// Returns about half the piece's length, in half heights of the picture.
    [[nodiscard]] FloatExp size() const {
        const double ratio = powerOfTwo(acrossUnit - alongUnit);
        const glm::dvec4 entries(linear[0].x, linear[1].x, linear[0].y * ratio, linear[1].y * ratio);
        return {std::sqrt(glm::dot(entries, entries) / 2), alongUnit};
    }

    /// True if the piece's box may touch a picture of this width / height (separating axes, allowing for rounding).
    [[nodiscard]] bool mayBeSeen(double aspect) const {
        const auto separates = [&](glm::dvec2 normal) {
            const double radius = halfExtent(normal * linear, 1) + halfExtent(normal * view, aspect) +
                                  roundingMargin * halfExtent(normal, 1);
            return std::abs(glm::dot(normal, offset)) > radius;
        };
        return !separates(across(linear[0])) && !separates(across(linear[1])) && !separates({1, 0}) &&
               !separates({0, 1}) && !separates(across(view[0])) && !separates(across(view[1]));
    }

    /// True if the piece and the picture together span less than `threshold` units, along or across the piece. Rounding
    /// error is about 2^-50 units, so this tells when the placement has lost too much precision.
    [[nodiscard]] bool hasShrunkBelow(double threshold) const {
        const auto isTinyAlong = [&](glm::dvec2 normal) {
            return halfExtent(normal * linear, 1) + halfExtent(normal * view, 1) < threshold * halfExtent(normal, 1);
        };
        return isTinyAlong({1, 0}) ||
               isTinyAlong(across(linear[halfExtent(linear[0], 1) > halfExtent(linear[1], 1) ? 0 : 1]));
    }

    /// Returns the projection from normalised coordinates. The piece must not be vastly larger than the picture.
    [[nodiscard]] Projection toScreen() const {
        const glm::dmat2 inverseView = glm::inverse(view);
        return {glm::dvec3(inverseView * linear[0], 0), glm::dvec3(inverseView * linear[1], 0), glm::dvec3(0),
                glm::dvec3(inverseView * offset, 1)};
    }

private:
    static constexpr double roundingMargin = 0x1p-44;

    static glm::dvec2 across(glm::dvec2 side) { return {-side.y, side.x}; }
    static double halfExtent(glm::dvec2 parts, double aspect) { return std::abs(parts.x) * aspect + std::abs(parts.y); }
};

}  // namespace descant::points
