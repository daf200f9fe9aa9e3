#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <stop_token>

#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/big_stepper.h"
#include "families/escape/perturbation/reference_stepper.h"

namespace descant::escape {

/// Computes one reference orbit in big floats, and can take it further later.
///
/// An orbit is complete when it stops, or when it closes: its latest point could be brought to a centre by a change
/// within the view. Pixels then go to that centre's orbit without losing precision, so an orbit costs one period and
/// not the iteration limit. It is also complete once it has settled on an attracting cycle. Each step uses only the
/// precision that the view's image at that step needs.
class ReferenceOrbitBuilder {
public:
    /// What the pixels' offsets change.
    enum class Varying : std::uint8_t {
        Constant,     ///< The parameter plane.
        Start,        ///< A Julia set, from the view.
        SecondPoint,  ///< A Julia set, from a centre: offsets count from the first step on.
    };

    struct Source {
        Varying varying = Varying::Constant;
        BigComplex start;
        Jacobian startSlope;  ///< Its derivative by a pixel's offset.
        std::size_t turn = 0;
    };

    /// The offsets that are in use.
    struct Extent {
        FloatExp outerRadius;
        std::function<bool(const ComplexExp&)> holds;
    };

    /// `finest` is the radius of the smallest view that the orbit must serve. `ground` is null for a tuned formula, and
    /// must otherwise outlive the tracer.
    ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* ground, Source source, BigComplex c,
                          FloatExp finest);

    /// Goes on until the orbit is complete or has `limit` steps. Returns false if stopped first. Throws Failure past
    /// `longest`. `steps` follows the work.
    bool extend(const Extent& extent, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps);

    /// Without its stages.
    [[nodiscard]] const ReferenceOrbit& track() const { return track_; }
    /// The most steps that 1.5 GiB hold.
    [[nodiscard]] std::size_t longest() const;
    [[nodiscard]] FloatExp finest() const { return finest_; }
    [[nodiscard]] bool isComplete() const { return escaped_ || closed_ || cyclePeriod_ != 0; }
    /// The period of the attracting cycle that ended the orbit, or 0.
    [[nodiscard]] std::size_t cyclePeriod() const { return cyclePeriod_; }
    /// The radius of the smallest patch of the finest view that may leave this orbit for a centre's.
    [[nodiscard]] FloatExp smallestLanding() const { return smallestLanding_; }

private:
    void step();
    /// Each takes z one step on, and returns that step's slopes.
    Jacobians stepTuned(BigStepper& stepper);
    Jacobians stepTyped(ReferenceStepper& stepper);
    [[nodiscard]] FloatExp spreadAfter(const Jacobians& slopes) const;
    void record();
    void watchForCycle(const Jacobian& slope);
    [[nodiscard]] bool closesWithin(const Extent& extent, double slack) const;

    Formula formula_;
    const CustomPerturbation* ground_;
    int order_;  ///< The highest power to which a step raises offsets.
    Varying varying_;
    BigComplex z_;
    BigComplex c_;
    std::optional<BigStepper> tuned_;
    std::optional<ReferenceStepper> typed_;
    FloatExp finest_;
    double bailout_;

    ReferenceOrbit track_;
    FloatExp size_;    ///< The latest point's distance from its centre.
    Jacobian slope_;   ///< The latest point's derivative by the offset.
    FloatExp spread_;  ///< The radius of the finest view's image, the narrow way.
    FloatExp smallestLanding_ = 1;
    bool escaped_ = false;
    bool closed_ = false;

    Jacobian growth_ = Jacobian::identity();  ///< The derivative since the first step.
    std::size_t attractedAt_ = 0;
    FloatExp nearestInCycle_;
    std::size_t nearestAt_ = 0;
    FloatExp growthAtNearest_;
    std::size_t cyclePeriod_ = 0;
};

}  // namespace descant::escape
