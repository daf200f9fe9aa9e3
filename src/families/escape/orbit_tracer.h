#pragma once

#include <atomic>
#include <functional>
#include <stop_token>
#include <vector>

#include "families/escape/formula.h"

namespace descant::escape {

/// The longest reference orbit: 1.5 GiB of points.
inline constexpr std::size_t maxReferenceLength = std::size_t{1} << 26U;

/// Computes one reference orbit in big floats, and can take it further later.
///
/// An orbit is complete when it escapes, or when it closes: its latest point could be brought to 0 by a change within
/// the view. Pixels then go back to index 0 without losing precision, so the orbit costs one period and not the
/// iteration limit. It is also complete once it has settled on an attracting cycle. Each step uses only the precision
/// that the view's image at that step needs.
class OrbitTracer {
public:
    /// What the pixels' offsets change.
    enum class Varying : std::uint8_t {
        Constant,     ///< The parameter plane.
        Start,        ///< A Julia set, from the view.
        SecondPoint,  ///< A Julia set, from the critical point 0: offsets count from the first step on.
    };

    /// The offsets that are in use.
    struct Extent {
        Wide outerRadius;
        std::function<bool(const WideComplex&)> holds;
    };

    /// `finest` is the radius of the smallest view that the orbit must serve.
    OrbitTracer(Formula formula, Varying varying, BigComplex start, BigComplex c, Wide finest, double bailout);

    /// Goes on until the orbit is complete or has `limit` steps. Returns false if stopped first. Throws Failure past
    /// `maxReferenceLength`. `steps` follows the work.
    bool extend(const Extent& extent, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps);

    [[nodiscard]] const std::vector<OrbitPoint>& points() const { return points_; }
    [[nodiscard]] Wide finest() const { return finest_; }
    [[nodiscard]] bool isComplete() const { return escaped_ || closed_ || cyclePeriod_ != 0; }
    /// The period of the attracting cycle that ended the orbit, or 0.
    [[nodiscard]] std::size_t cyclePeriod() const { return cyclePeriod_; }
    /// The radius of the smallest patch of the finest view that may leave this orbit for the critical one.
    [[nodiscard]] Wide smallestLanding() const { return smallestLanding_; }

private:
    void step();
    void watchForCycle(Wide gain);
    [[nodiscard]] bool closesWithin(const Extent& extent, double slack) const;

    Formula formula_;
    Varying varying_;
    BigComplex z_;
    BigComplex c_;
    BigStepper stepper_;
    Wide finest_;
    double bailout_;

    std::vector<OrbitPoint> points_;
    Wide size_;        ///< Of the latest point.
    LinearMap slope_;  ///< The latest point's derivative by the offset.
    Wide spread_;      ///< A bound on the radius of the finest view's image.
    Wide smallestLanding_ = 1;
    bool escaped_ = false;
    bool closed_ = false;

    Wide growth_ = 1;  ///< The derivative's size since the first step.
    std::size_t attractedAt_ = 0;
    Wide nearestInCycle_;
    std::size_t nearestAt_ = 0;
    std::size_t cyclePeriod_ = 0;
};

}  // namespace descant::escape
