#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <stop_token>

#include "families/escape/model/fractal.h"
#include "families/escape/perturbation/big_stepper.h"
#include "families/escape/perturbation/reference_stepper.h"
#include "math/fixed/square_iterator.h"

namespace descant::escape {

/// Consecutive points of an orbit, on their way into a ReferenceOrbit, which describes the members.
struct OrbitSegment {
    std::vector<glm::dvec2> points;
    std::vector<OrbitPoints::TinyPoint> tinyPoints;
    std::vector<std::uint16_t> rebasePointIndices;
    std::vector<ComplexExp> coefficients;  ///< Those of the steps that lead to the points.
};

/// Iterates one orbit in arbitrary precision, with its derivatives in floatexp. It stores no points.
///
/// An orbit is complete when it escapes or stops, settles on an attracting cycle, or closes. It closes when moving the
/// origin within the view could bring its latest point onto a rebase point (0 or a critical point). Pixels then restart
/// without losing precision, so the orbit costs one period and not the iteration limit. Each step uses only the
/// precision that the view's image needs, where the image is the set that the view's pixels have been mapped to.
class PreciseOrbit {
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
    /// formula, and must otherwise outlive the orbit. Points go to `output`, unless it is null; the caller may empty it
    /// between calls.
    PreciseOrbit(const Fractal& fractal, const CustomPerturbation* custom, Source source, BigComplex c,
                 FloatExp minRadius, OrbitSegment* output);

    /// Iterates until the orbit is complete or has `limit` steps, and reports progress in `steps`. Returns false if
    /// stopped first.
    bool advance(const Extent& extent, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps);
    /// Takes one more step, even if the orbit is complete.
    void step();

    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] bool isComplete() const { return escaped_ || closed_ || cyclePeriod_ != 0; }
    /// For a custom formula, an escaped orbit does not include its last step, unless that is also its first.
    [[nodiscard]] bool hasEscaped() const { return escaped_; }
    [[nodiscard]] bool hasClosed() const { return closed_; }
    [[nodiscard]] bool stopsAtOnce() const { return stopsAtOnce_; }
    /// The period of the attracting cycle that ended the orbit, or 0.
    [[nodiscard]] std::size_t cyclePeriod() const { return cyclePeriod_; }

    [[nodiscard]] BigComplex value() const { return fixed_ ? fixed_->value() : z_; }  ///< The latest point.
    /// The latest point's derivative with respect to a pixel's offset.
    [[nodiscard]] const Jacobian& jacobian() const { return jacobian_; }
    /// The norm of the product of dz'/dz over all steps after the first.
    [[nodiscard]] FloatExp growth() const { return growth_.norm(); }

    [[nodiscard]] FloatExp minRadius() const { return minRadius_; }
    /// The radius of the smallest patch of the smallest view's image that may rebase from this orbit to another.
    [[nodiscard]] FloatExp minRebaseRadius() const { return minRebaseRadius_; }

private:
    /// Takes up to `most` steps of z^2 + c with the bookkeeping in plain doubles, and ends early with the first step
    /// after which anything may have to be decided. Returns false if it could take none.
    bool takeQuickSteps(const Extent& extent, std::size_t most);
    /// These two advance z by one step, and return that step's derivatives.
    Jacobians stepBuiltIn();
    Jacobians stepCustom(ReferenceStepper& stepper);
    /// Gives the fixed-point iteration at least these bits, and now and then takes away those that it has not needed.
    void requireFixedBits(long bits);
    /// Records the new z, and brings the derivatives and the test for a cycle up to date.
    void finishStep(const Jacobians& jacobians);
    [[nodiscard]] FloatExp imageRadiusAfter(const Jacobians& jacobians) const;
    void record();
    void detectCycle(const Jacobian& derivative);
    [[nodiscard]] FloatExp attractedGrowth() const;
    [[nodiscard]] FloatExp negligibleSize() const;
    [[nodiscard]] bool closesWithin(const Extent& extent, double slack) const;

    Formula formula_;
    const CustomPerturbation* custom_;
    int order_;  ///< The highest power to which a step raises offsets.
    Varying varying_;
    std::size_t firstPhase_;
    FloatExp minRadius_;
    double bailout_;
    OrbitSegment* output_;

    BigComplex z_;  ///< Not up to date while there is `fixed_`.
    BigComplex c_;
    std::unique_ptr<SquareIterator> fixed_;  ///< Iterates a built-in square, while z is small enough for it.
    long recentBits_ = 0;                    ///< The most bits that any step has needed since `resizedAt_`.
    std::size_t resizedAt_ = 0;
    std::unique_ptr<BigStepper> builtInStepper_;
    std::optional<ReferenceStepper> customStepper_;

    std::size_t length_ = 0;
    OrbitPoint point_;  ///< The latest point, relative to its rebase point.
    std::uint16_t rebasePointIndex_ = 0;
    FloatExp size_;  ///< The latest point's distance from its rebase point.
    Jacobian jacobian_;
    FloatExp imageRadius_;  ///< The minor radius of the smallest view's image.
    FloatExp minRebaseRadius_ = 1;
    bool escaped_ = false;
    bool stopsAtOnce_ = false;
    bool closed_ = false;

    Jacobian growth_ = Jacobian::identity();  ///< That product, up to a rotation.
    std::size_t attractedAt_ = 0;             ///< The step at which `growth_` became tiny, or 0.
    FloatExp nearestInCycle_;
    /// An earlier visit to the point of the supposed cycle that is nearest to a rebase point.
    struct Visit {
        std::size_t index = 0;
        ComplexExp point;
        std::uint16_t rebasePointIndex = 0;
        FloatExp growth;
    } nearest_;
    std::size_t cyclePeriod_ = 0;
};

}  // namespace descant::escape
