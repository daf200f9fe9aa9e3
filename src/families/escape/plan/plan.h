#pragma once

#include <atomic>
#include <glm/mat2x2.hpp>
#include <memory>
#include <optional>

#include "families/escape/custom/direct_form.h"
#include "families/escape/plan/colouring.h"
#include "families/escape/plan/reference_statistics.h"

namespace descant::escape {

/// All that an engine needs to compute and colour any pixel of one picture.
struct Plan {
    Fractal fractal;
    /// Null if the view is shallow enough to iterate directly.
    std::shared_ptr<const ReferenceSet> reference;
    /// Set for the stripes and traps of a power above 2, whose orbits escape too soon after a skip to forget it.
    /// Without them a skip sets a pixel's mark to 0.
    std::shared_ptr<const ReferenceStatistics> referenceMarks;

    /// The point at a spot is origin + (centreOffset + axes * spot) * 2^scaleExponent.
    glm::dvec2 origin{};
    glm::dvec2 centreOffset{};
    glm::dmat2 axes{1};
    std::int64_t scaleExponent = 0;
    /// The Julia constant, or else `origin`.
    glm::dvec2 constant{};
    /// No pixel's c is further from the reference's than this.
    FloatExp largestC;
    /// Offsets may fall below the range of doubles.
    bool needsWideRange = false;
    /// From this offset on, a pixel is iterated directly.
    double directFrom = 0;
    /// An offset from a centre that is below 2 to this power is as good as on it.
    std::int64_t negligibleExponent = 0;
    /// The GPU's mantissas. Floats are its main path: most GPUs run doubles at a small fraction of their speed.
    bool usesDoubles = false;
    /// Null for a tuned formula. It must be made anew if the colouring comes to need slopes.
    std::shared_ptr<const DirectForm> direct;
    /// Set if the view is too deep for the formula.
    std::string warning;

    Colouring shading;
    bool raw = false;  ///< Only counts are wanted.
    std::optional<ScreenPoint> detail;
    std::shared_ptr<std::atomic<std::uint64_t>> stepsTaken =
        std::make_shared<std::atomic<std::uint64_t>>();  ///< By the CPU engine.

    /// Changes the colouring to one for a trial render.
    void colourBy(int method);
    void compileFormula();

    [[nodiscard]] const ColouringUniforms& look() const { return shading.look; }
    [[nodiscard]] bool needsSlope() const {
        return look().method == glsl::methodDistance || look().method == glsl::methodRelief;
    }
    [[nodiscard]] bool needsMark() const {
        return look().method == glsl::methodStripes || look().method == glsl::methodTrap;
    }
    /// Whether an escaped sample needs nothing but the step at which it left.
    [[nodiscard]] bool countIsAll() const { return raw && look().logBailout * look().power < 41; }
    /// Whether a point may stop early once it is known never to escape.
    [[nodiscard]] bool detectsInterior() const {
        return look().method != glsl::methodGlow && look().method != glsl::methodValue;
    }
    /// Takes a move across the picture to that of the first z. A typed formula's direct form works out its own.
    [[nodiscard]] Jacobian startSlope() const {
        if (reference) return reference->startSlope;
        return fractal.julia ? Jacobian::identity() : Jacobian{};
    }
    /// The complex factor from the picture's x axis to its y axis.
    [[nodiscard]] glm::dvec2 quarterTurn() const;
    /// With a small bailout an orbit can leave and come back, so no step may go untested.
    [[nodiscard]] bool escapeIsFinal() const {
        const double radius = fractal.escapeRadius;
        return std::pow(radius, fractal.formula.power) - (fractal.julia ? glm::length(constant) : radius) >= radius;
    }
    [[nodiscard]] bool testsMainBulbs() const {
        return detectsInterior() && !reference && !fractal.julia && fractal.formula.isPlainSquare() &&
               fractal.escapeRadius >= 2;
    }
};

}  // namespace descant::escape
