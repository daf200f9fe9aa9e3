#include "families/escape/analysis/bulb_boundary.h"

#include <numbers>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/analysis/cycle.h"
#include "families/escape/perturbation/big_stepper.h"
#include "scene/view/common_parameters.h"

namespace descant::escape {
namespace {

constexpr int rimPoints = 48;
constexpr long long longestRimPeriod = 5000;

/// A value of c, with a point of its attracting cycle.
struct Foothold {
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

    [[nodiscard]] std::optional<Foothold> enter(BigComplex c) const {
        c.setBits(bits_);
        BigStepper stepper(formula_, bits_);
        BigComplex z;
        stepper.start(z, c);
        for (long long step = 0; step < period_ * std::max(100LL, 5000 / period_); ++step) stepper.step(z, c);
        return settled({c, z});
    }

    /// Follows the cycle along a ray while it attracts. Returns the last point inside the bulb, and its distance.
    [[nodiscard]] std::pair<Foothold, FloatExp> walk(Foothold from, const ComplexExp& way, FloatExp furthest) const {
        FloatExp gone;
        FloatExp stride = view_.radius * 1e-3;
        bool hasSlipped = false;
        for (int tries = 0; tries < 100 && stride > gone * 1e-4 && gone < furthest && !stop_.stop_requested();
             ++tries) {
            stride = std::min(stride, furthest - gone);
            Foothold next = from;
            next.c += way * stride;
            const std::optional<Foothold> found = settled(next);
            if (found) {
                from = *found;
                gone = gone + stride;
            }
            hasSlipped = hasSlipped || !found;
            if (!found || !hasSlipped) stride = stride * (found ? 2 : 0.5);
        }
        return {from, gone};
    }

private:
    /// Refines the cycle point by Newton's method. Returns nothing unless the cycle attracts and has the full period.
    [[nodiscard]] std::optional<Foothold> settled(Foothold at) const {
        BigStepper stepper(formula_, bits_);
        FloatExp firstChange;
        for (int round = 0; round < 12; ++round) {
            BigComplex z = at.z;
            Jacobian slope = Jacobian::identity();
            FloatExp nearestReturn = 1e9;
            for (long long step = 0; step < period_; ++step) {
                if (step > 0 && period_ % step == 0) nearestReturn = std::min(nearestReturn, abs(difference(z, at.z)));
                slope = stepper.slopesAt(z, at.c).byZ * slope;
                stepper.step(z, at.c);
                if (abs(z.toFloatExp()) > 1e9) return std::nullopt;
            }
            const ComplexExp change = (slope + Jacobian{{-1, 0, 0}, {}}).solve(difference(at.z, z));
            at.z += change;
            if (round == 0) firstChange = std::max(abs(change), FloatExp(1, 32 - bits_));
            if (abs(change) > std::max(firstChange * 1e-9, FloatExp(1, 32 - bits_))) continue;
            return slope.multiplier() < 1 && nearestReturn > firstChange * 1e-6 ? std::optional(at) : std::nullopt;
        }
        return std::nullopt;
    }

    Formula formula_;
    long long period_;
    View view_;
    long bits_;
    std::stop_token stop_;
};

ComplexExp wayAt(double turns) {
    return ComplexExp::normalised(std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns));
}

}  // namespace

std::vector<BigComplex> rimAt(const Scene& scene, ScreenPoint spot, const std::stop_token& stop) {
    const View view = View::of(scene);
    Scene chosen = scene;
    chosen.set(params::musicPoint, view.pointValue(view.pointAt(spot)));
    const std::optional<long long> period = periodOf(chosen, stop);
    if (period > longestRimPeriod)
        throw InputError("This bulb's period is over {}; draw a path round it", grouped(longestRimPeriod));
    const Bulb bulb(scene, period.value_or(1), stop);
    const std::optional<Foothold> entered = period ? bulb.enter(view.pointAt(spot)) : std::nullopt;
    if (!entered) throw InputError("There is no bulb here. Click inside one, or drag a path");

    // Move to the middle of the bulb first, so that the rays meet its boundary evenly.
    Foothold middle = *entered;
    const FloatExp furthest = view.radius * 100;
    for (const double turns : {0.0, 0.25, 0.0, 0.25}) {
        const FloatExp excess = (bulb.walk(middle, wayAt(turns), furthest).second -
                                 bulb.walk(middle, wayAt(turns + 0.5), furthest).second) /
                                2;
        middle = bulb.walk(middle, wayAt(excess > 0 ? turns : turns + 0.5), abs(excess)).first;
    }
    std::vector<BigComplex> rim;
    rim.reserve(rimPoints);
    for (int ray = 0; ray < rimPoints; ++ray)
        rim.push_back(bulb.walk(middle, wayAt(static_cast<double>(ray) / rimPoints), furthest).first.c);
    return rim;
}

}  // namespace descant::escape
