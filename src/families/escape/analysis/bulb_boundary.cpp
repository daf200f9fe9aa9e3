#include "families/escape/analysis/bulb_boundary.h"

#include <numbers>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/analysis/cycle.h"
#include "families/escape/perturbation/big_stepper.h"
#include "scene/view/common_parameters.h"

namespace descant::escape {
namespace {

constexpr int boundaryPoints = 48;
constexpr long long maxBulbPeriod = 5000;

/// A value of c, with a point of its attracting cycle.
struct CyclePoint {
    BigComplex c;
    BigComplex z;
};

/// Tracks the attracting cycle of one bulb as c moves, in order to find where the bulb ends.
class Bulb {
public:
    Bulb(const Scene& scene, long long period, std::stop_token stop)
        : formula_(Formula::of(scene)),
          period_(period),
          view_(View::of(scene)),
          bits_(2 * view_.bits()),
          stop_(std::move(stop)) {}

    [[nodiscard]] std::optional<CyclePoint> enter(BigComplex c) const {
        c.setBits(bits_);
        BigStepper stepper(formula_, bits_);
        BigComplex z;
        stepper.start(z, c);
        for (long long step = 0; step < period_ * std::max(100LL, 5000 / period_); ++step) stepper.step(z, c);
        return refineCycle({c, z});
    }

    /// Follows the cycle along a ray while it attracts. Returns the last point inside the bulb, and its distance.
    [[nodiscard]] std::pair<CyclePoint, FloatExp> march(CyclePoint from, const ComplexExp& direction,
                                                        FloatExp maxDistance) const {
        FloatExp travelled;
        FloatExp stride = view_.radius * 1e-3;
        bool hasOvershot = false;
        for (int tries = 0;
             tries < 100 && stride > travelled * 1e-4 && travelled < maxDistance && !stop_.stop_requested(); ++tries) {
            stride = std::min(stride, maxDistance - travelled);
            CyclePoint next = from;
            next.c += direction * stride;
            const std::optional<CyclePoint> found = refineCycle(next);
            if (found) {
                from = *found;
                travelled = travelled + stride;
            }
            hasOvershot = hasOvershot || !found;
            if (!found || !hasOvershot) stride = stride * (found ? 2 : 0.5);
        }
        return {from, travelled};
    }

private:
    /// Refines the cycle point by Newton's method. Returns nothing unless the cycle attracts and has the full period.
    [[nodiscard]] std::optional<CyclePoint> refineCycle(CyclePoint at) const {
        BigStepper stepper(formula_, bits_);
        FloatExp firstChange;
        for (int round = 0; round < 12; ++round) {
            BigComplex z = at.z;
            Jacobian derivative = Jacobian::identity();
            FloatExp nearestReturn = 1e9;
            for (long long step = 0; step < period_; ++step) {
                if (step > 0 && period_ % step == 0) nearestReturn = std::min(nearestReturn, abs(difference(z, at.z)));
                derivative = stepper.jacobiansAt(z, at.c).byZ * derivative;
                stepper.step(z, at.c);
                if (abs(z.toFloatExp()) > 1e9) return std::nullopt;
            }
            const ComplexExp change = (derivative + Jacobian{{-1, 0, 0}, {}}).solve(difference(at.z, z));
            at.z += change;
            if (round == 0) firstChange = std::max(abs(change), FloatExp(1, 32 - bits_));
            if (abs(change) > std::max(firstChange * 1e-9, FloatExp(1, 32 - bits_))) continue;
            return derivative.multiplier() < 1 && nearestReturn > firstChange * 1e-6 ? std::optional(at) : std::nullopt;
        }
        return std::nullopt;
    }

    Formula formula_;
    long long period_;
    View view_;
    long bits_;
    std::stop_token stop_;
};

ComplexExp directionAt(double turns) {
    return ComplexExp::normalised(std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns));
}

}  // namespace

std::vector<BigComplex> bulbBoundaryAt(const Scene& scene, ScreenPoint point, const std::stop_token& stop) {
    const View view = View::of(scene);
    Scene chosen = scene;
    chosen.set(params::musicPoint, view.pointValue(view.pointAt(point)));
    const std::optional<long long> period = periodOf(chosen, stop);
    if (period > maxBulbPeriod)
        throw InputError("This bulb's period is over {}; draw a path round it", withThousands(maxBulbPeriod));
    const Bulb bulb(scene, period.value_or(1), stop);
    const std::optional<CyclePoint> entered = period ? bulb.enter(view.pointAt(point)) : std::nullopt;
    if (!entered) throw InputError("There is no bulb here. Click inside one, or drag a path");

    // Move to the middle of the bulb first, so that the rays meet its boundary evenly.
    CyclePoint middle = *entered;
    const FloatExp maxDistance = view.radius * 100;
    for (const double turns : {0.0, 0.25, 0.0, 0.25}) {
        const FloatExp excess = (bulb.march(middle, directionAt(turns), maxDistance).second -
                                 bulb.march(middle, directionAt(turns + 0.5), maxDistance).second) /
                                2;
        middle = bulb.march(middle, directionAt(excess > 0 ? turns : turns + 0.5), abs(excess)).first;
    }
    std::vector<BigComplex> boundary;
    boundary.reserve(boundaryPoints);
    for (int ray = 0; ray < boundaryPoints; ++ray)
        boundary.push_back(
            bulb.march(middle, directionAt(static_cast<double>(ray) / boundaryPoints), maxDistance).first.c);
    return boundary;
}

}  // namespace descant::escape
