#pragma once

#include <atomic>
#include <glm/mat2x2.hpp>
#include <memory>
#include <optional>

#include "families/escape/custom/direct_form.h"
#include "families/escape/plan/colouring.h"
#include "families/escape/plan/reference_statistics.h"
#include "families/escape/plan/transformation.h"

namespace descant::escape {

/// A plan's numbers for direct iteration in double-doubles, which the CPU uses where skipping iterations does not pay.
struct PlainFallback {
    /// Adding and then subtracting this rounds a number of size 16 or less to a multiple of 2^-47.
    static constexpr double roundingShift = 48;
    /// Beyond this |z| an orbit is sure to escape, and plain doubles take over.
    static constexpr double radius = 3;

    struct Sum {
        glm::dvec2 high{};  ///< Such a multiple.
        glm::dvec2 low{};
    };
    Sum origin;
    Sum constant;
};

/// Everything that an engine needs to compute and colour any pixel of one picture. The Planner makes it.
struct Plan {
    Fractal fractal;
    std::uint64_t limit = 0;  ///< The iteration limit. Use `setLimit`, which gives it to the shaders too.
    /// The reference orbits for perturbation. Null if the view is shallow enough to iterate directly.
    std::shared_ptr<const ReferenceSet> reference;
    /// Set for stripes and traps with a power above 2, where orbits escape too soon after a BlaStep for the iterations
    /// that it skips to fade. If it is null, a BlaStep resets the pixel's stripe average or trap value to 0.
    std::shared_ptr<const ReferenceStatistics> referenceStatistics;
    std::optional<Transformation> transformation;  ///< Set for a view of z^2 + c that is near a minibrot.
    std::optional<PlainFallback> plainFallback;    ///< If set, the CPU does not use perturbation.

    /// A ScreenPoint p lies at origin + (centreOffset + axes * p) * 2^scaleExponent in the complex plane. The kernels
    /// call the sum in brackets `pixelOffset`. Under perturbation, `origin` is the reference point.
    glm::dvec2 origin{};
    glm::dvec2 centreOffset{};
    glm::dmat2 axes{1};
    std::int64_t scaleExponent = 0;
    /// A Julia set's c, or else `origin`.
    glm::dvec2 constant{};
    /// An upper bound on the distance between any pixel's c and the reference's c.
    FloatExp largestC;
    /// True if offsets may underflow a double, so that the CPU must keep separate exponents.
    bool needsFloatExp = false;
    /// A pixel leaves perturbation for direct iteration once its offset is this large.
    double directThreshold = 0;
    /// An offset from 0 or a critical point that is below 2 to this power is treated as zero.
    std::int64_t negligibleExponent = 0;
    /// True if the GPU must use double mantissas. Floats are preferred, as most GPUs run doubles far more slowly.
    bool usesDoubles = false;
    /// A custom formula compiled for direct iteration, or null. It must be recompiled if `needsDerivatives` changes.
    std::shared_ptr<const DirectForm> direct;
    /// A message for the user if the picture will be wrong, as when the view is too deep for the formula.
    std::string warning;

    Colouring colouring;
    bool raw = false;                   ///< Only counts are wanted.
    std::optional<ScreenPoint> detail;  ///< A good zoom target, if the request asked for one.
    /// The iteration steps that the CPU engine has taken.
    std::shared_ptr<std::atomic<std::uint64_t>> stepsTaken = std::make_shared<std::atomic<std::uint64_t>>();

    void setLimit(std::uint64_t iterations);
    /// Switches to another colouring method, without periods or roots, for a trial render.
    void colourBy(int method);
    void compileFormula();  ///< Sets `direct` for a custom formula. Set `reference` and `colouring` first.

    [[nodiscard]] const ColouringUniforms& uniforms() const { return colouring.uniforms; }
    /// True if the colouring needs any of these channels, which are listed in shaders/escape/colouring_uniforms.glsl.
    [[nodiscard]] bool needs(int channels) const { return (uniforms().channels & channels) != 0; }
    [[nodiscard]] bool needsDerivatives() const { return needs(glsl::channelGradient); }
    [[nodiscard]] bool needsStatistic() const { return needs(glsl::channelStripes | glsl::channelTrap); }
    [[nodiscard]] bool needsPeriod() const { return needs(glsl::channelPeriod); }
    /// True if the sample of an escaped pixel needs nothing but its iteration count.
    [[nodiscard]] bool needsCountOnly() const { return raw && uniforms().logBailout * uniforms().power < 41; }
    /// Whether a point may stop early once it is known never to escape.
    [[nodiscard]] bool detectsInterior() const { return !needs(glsl::channelFinalSize | glsl::channelFinalReal); }
    /// The derivative of the first z with respect to the pixel's position. A DirectForm computes its own.
    [[nodiscard]] Jacobian startJacobian() const {
        if (reference) return reference->startJacobian;
        return fractal.julia ? Jacobian::identity() : Jacobian{};
    }
    /// The picture's y axis divided by its x axis, as complex numbers.
    [[nodiscard]] glm::dvec2 axisRatio() const;
    /// True if an escaped orbit cannot return. With a small bailout it can, and then every step must be tested.
    [[nodiscard]] bool escapeIsFinal() const {
        const double radius = fractal.escapeRadius;
        return std::pow(radius, fractal.formula.power) - (fractal.julia ? glm::length(constant) : radius) >= radius;
    }
    /// True if series and the Transformation may be used. They are for z^2 + c, and find no orbit statistic or period.
    [[nodiscard]] bool allowsShortcuts() const {
        return fractal.formula.isPlainSquare() && !needsStatistic() && !needsPeriod();
    }
    /// True if the CPU may start pixels from a series for each cell of the picture. Doubles are too coarse for a series
    /// with many extra bits, and the series takes no test of its first point.
    [[nodiscard]] bool suitsSeries() const {
        return reference && allowsShortcuts() && fractal.extraBits <= 8 &&
               (!fractal.julia || glm::length(origin) + powerOfTwo(scaleExponent + 8) < 0.9 * fractal.escapeRadius);
    }
    [[nodiscard]] bool testsMainBulbs() const {
        return detectsInterior() && !reference && !fractal.julia && fractal.formula.isPlainSquare() &&
               fractal.escapeRadius >= 2;
    }
};

}  // namespace descant::escape
