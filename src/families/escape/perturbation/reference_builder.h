#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <stop_token>

#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/big_stepper.h"
#include "families/escape/perturbation/reference_stepper.h"

namespace descant::escape {

/// Computes one reference orbit in arbitrary precision, and can extend it later.
///
/// An orbit is complete when it escapes or stops, settles on an attracting cycle, or closes. It closes when moving the
/// origin within the view could bring its latest point onto a rebase point (0 or a critical point). Pixels then restart
/// without losing precision, so the orbit costs one period and not the iteration limit. Each step uses only the
/// precision that the view's image needs, where the image is the set that the view's pixels have been mapped to.
class ReferenceOrbitBuilder {
public:
    /// Which quantity differs between the pixels that follow this orbit.
    enum class Varying : std::uint8_t {
        Constant,     ///< The c of the parameter plane.
        Start,        ///< The first z, on a Julia set's initial orbit.
        SecondPoint,  ///< The z after one step, on the orbit of a Julia set's rebase point.
    };

    struct Source {
        Varying varying = Varying::Constant;
        BigComplex start;
        Jacobian startJacobian;  ///< The derivative of `start` with respect to a pixel's offset.
        std::size_t phase = 0;   ///< Which of the formulas that take turns comes first.
    };

    /// The region of pixel offsets that the orbit must serve, as a bounding radius and an exact test.
    struct Extent {
        FloatExp outerRadius;
        std::function<bool(const ComplexExp&)> contains;
    };

    /// `minRadius` is the radius of the smallest view that the orbit must serve. `custom` is null for a built-in
    /// formula, and must otherwise outlive the builder.
    ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* custom, Source source, BigComplex c,
                          FloatExp minRadius);

    /// Iterates until the orbit is complete or has `limit` steps, and reports progress in `steps`. Returns false if
    /// stopped first. Throws RuntimeError if the orbit would exceed `maxLength`.
    bool extend(const Extent& extent, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps);

    /// The orbit so far, with `blaLevels` empty.
    [[nodiscard]] const ReferenceOrbit& orbit() const { return orbit_; }
    /// The most steps that fit in 1.5 GiB.
    [[nodiscard]] std::size_t maxLength() const;
    [[nodiscard]] FloatExp minRadius() const { return minRadius_; }
    [[nodiscard]] bool isComplete() const { return escaped_ || closed_ || cyclePeriod_ != 0; }
    /// The period of the attracting cycle that ended the orbit, or 0.
    [[nodiscard]] std::size_t cyclePeriod() const { return cyclePeriod_; }
    /// The radius of the smallest patch of the smallest view's image that may rebase from this orbit to another.
    [[nodiscard]] FloatExp minRebaseRadius() const { return minRebaseRadius_; }

private:
    void step();
    /// These two advance z by one step, and return that step's derivatives.
    Jacobians stepBuiltIn(BigStepper& stepper);
    Jacobians stepCustom(ReferenceStepper& stepper);
    [[nodiscard]] FloatExp imageRadiusAfter(const Jacobians& jacobians) const;
    void record();
    void detectCycle(const Jacobian& derivative);
    [[nodiscard]] bool closesWithin(const Extent& extent, double slack) const;

    Formula formula_;
    const CustomPerturbation* custom_;
    int order_;  ///< The highest power to which a step raises offsets.
    Varying varying_;
    BigComplex z_;
    BigComplex c_;
    std::optional<BigStepper> builtInStepper_;
    std::optional<ReferenceStepper> customStepper_;
    FloatExp minRadius_;
    double bailout_;

    ReferenceOrbit orbit_;
    FloatExp size_;         ///< The latest point's distance from its rebase point.
    Jacobian jacobian_;     ///< The latest point's derivative with respect to a pixel's offset.
    FloatExp imageRadius_;  ///< The minor radius of the smallest view's image.
    FloatExp minRebaseRadius_ = 1;
    bool escaped_ = false;
    bool closed_ = false;

    Jacobian growth_ = Jacobian::identity();  ///< The product of dz'/dz over all steps after the first.
    std::size_t attractedAt_ = 0;             ///< The step at which `growth_` became tiny, or 0.
    FloatExp nearestInCycle_;
    std::size_t nearestAt_ = 0;
    FloatExp growthAtNearest_;
    std::size_t cyclePeriod_ = 0;
};

}  // namespace descant::escape
