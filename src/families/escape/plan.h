#pragma once

#include <glm/mat2x2.hpp>
#include <memory>
#include <optional>

#include "families/escape/reference.h"
#include "families/escape/shading.h"

namespace descant::escape {

/// All that an engine needs to compute and colour any pixel of one picture.
struct Plan {
    Fractal fractal;
    /// Null if the view is shallow enough to iterate directly.
    std::shared_ptr<const Reference> reference;

    /// The point at a spot is origin + (centreOffset + axes * spot) * 2^scaleExponent.
    glm::dvec2 origin{};
    glm::dvec2 centreOffset{};
    glm::dmat2 axes{1};
    std::int64_t scaleExponent = 0;
    /// The Julia constant, or else `origin`.
    glm::dvec2 constant{};
    /// No pixel's c is further from the reference's than this.
    Wide largestC;
    /// Offsets may fall below the range of doubles.
    bool needsWideRange = false;

    Shading shading;
    bool raw = false;  ///< Only counts are wanted.
    std::optional<Spot> detail;

    [[nodiscard]] const Look& look() const { return shading.look; }
    [[nodiscard]] bool needsSlope() const {
        return look().method == glsl::methodDistance || look().method == glsl::methodRelief;
    }
    [[nodiscard]] bool needsMark() const {
        return look().method == glsl::methodStripes || look().method == glsl::methodTrap;
    }
    /// Whether a point may stop early once it is known never to escape.
    [[nodiscard]] bool detectsInterior() const { return look().method != glsl::methodGlow; }
    [[nodiscard]] bool testsMainBulbs() const {
        return detectsInterior() && !reference && !fractal.julia && fractal.formula.isPlainSquare() &&
               fractal.escapeRadius >= 2;
    }
};

}  // namespace descant::escape
