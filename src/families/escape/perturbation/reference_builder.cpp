#include "families/escape/perturbation/reference_builder.h"

#include "base/error.h"
#include "base/text.h"

namespace descant::escape {
namespace {

/// The bits kept below the image's radius: 16 to resolve pixels, and the rest for accumulated rounding error.
constexpr long guardBits = 80;
/// A closed orbit stays in use until the view has shrunk by this factor.
constexpr double closureSlack = 4;

long bitsFor(FloatExp spread) {
    const long bits = guardBits - std::min<long>(spread.exponent(), 0);
    return (bits + 63) / 64 * 64;
}

FloatExp raisedRoughly(FloatExp size, int power) {
    return {1, std::min<std::int64_t>(size.exponent(), 0) * power};
}

}  // namespace

ReferenceOrbitBuilder::ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* ground, Source source,
                                             BigComplex c, FloatExp finest)
    : formula_(fractal.formula),
      ground_(ground),
      order_(ground == nullptr ? formula_.power : ground->highestOrder),
      varying_(source.varying),
      z_(std::move(source.start)),
      c_(std::move(c)),
      finest_(finest),
      bailout_(fractal.escapeRadius),
      track_{.firstTurn = source.turn},
      slope_(source.startSlope) {
    if (ground == nullptr) {
        tuned_.emplace(formula_, z_.re.bits());
    } else {
        typed_.emplace(ground->form, bitsFor(varying_ == Varying::Start ? raisedRoughly(finest, order_) : finest));
    }
    record();
    if (varying_ == Varying::Start) {
        spread_ = finest;
        smallestLanding_ = std::min<FloatExp>(1, std::max(finest, size_ / 2));
    }
    step();
}

std::size_t ReferenceOrbitBuilder::longest() const {
    return (std::size_t{1} << 26U) / (1 + (ground_ == nullptr ? 0 : ground_->form.width));
}

bool ReferenceOrbitBuilder::extend(const Extent& extent, std::size_t limit, const std::stop_token& stop,
                                   std::atomic<long long>& steps) {
    closed_ = closesWithin(extent, closed_ ? closureSlack : 1);
    while (!isComplete() && track_.length() < limit) {
        if (stop.stop_requested()) return false;
        if (track_.length() >= longest()) {
            throw RuntimeError("this view needs a reference orbit of over {} steps; lower escape.iterations",
                               grouped(static_cast<long long>(longest())));
        }
        step();
        closed_ = closesWithin(extent, 1);
        steps.store(track_.length(), std::memory_order_relaxed);
    }
    return true;
}

FloatExp ReferenceOrbitBuilder::spreadAfter(const Jacobians& slopes) const {
    const FloatExp carried = slopes.byZ.leastGain() * spread_;
    if (varying_ == Varying::Constant || (varying_ == Varying::SecondPoint && track_.length() == 0)) {
        return std::min<FloatExp>(carried + finest_, 1);
    }
    // Near a rebase point the image shrinks, but never below the view's radius raised to the power.
    const FloatExp floor = varying_ == Varying::Start ? raisedRoughly(finest_, order_) : finest_;
    return std::min<FloatExp>(std::max({carried, raisedRoughly(spread_, order_), floor}), 1);
}

Jacobians ReferenceOrbitBuilder::stepTuned(BigStepper& stepper) {
    const Jacobians slopes{formula_.slopeAt(track_.orbit.back()), Jacobian::identity()};
    spread_ = spreadAfter(slopes);
    if (const long bits = bitsFor(spread_); bits != z_.re.bits()) stepper.setBits(bits, z_);
    stepper.step(z_, c_);
    return slopes;
}

Jacobians ReferenceOrbitBuilder::stepTyped(ReferenceStepper& stepper) {
    // The precision needed depends on the step's own derivatives, so the step may have to be repeated.
    long bits = bitsFor(track_.length() == 0 ? finest_ : spread_);
    Jacobians slopes = stepper.evaluate(z_, c_, bits, track_);
    while (bitsFor(spreadAfter(slopes)) > bits) {
        bits = bitsFor(spreadAfter(slopes));
        slopes = stepper.evaluate(z_, c_, bits, track_);
    }
    spread_ = spreadAfter(slopes);
    escaped_ = track_.endsDirectly = formula_.typed->stops(z_, stepper.next());
    z_ = stepper.next();
    return slopes;
}

void ReferenceOrbitBuilder::record() {
    if (ground_ == nullptr) {
        track_.orbit.emplace_back(z_.re.toFloatExp(), z_.im.toFloatExp());
    } else {
        const std::size_t turn = (track_.firstTurn + track_.orbit.size()) % formula_.turns();
        const BigComplex& centre =
            ground_->centres[track_.centres.emplace_back(ground_->nearest(z_.toDoubles(), turn))].place;
        track_.orbit.emplace_back(difference(z_.re, centre.re), difference(z_.im, centre.im));
    }
    size_ = abs(track_.orbit.back().value());
}

void ReferenceOrbitBuilder::step() {
    const bool first = track_.length() == 0;
    Jacobians slopes;
    if (typed_) slopes = stepTyped(*typed_);
    if (tuned_) slopes = stepTuned(*tuned_);
    if (escaped_ && !first) return;
    track_.stopsAtOnce = escaped_;
    slope_ = slopes.byZ * slope_;
    if (varying_ == Varying::Constant) slope_ = slope_ + slopes.byC;
    if (varying_ == Varying::SecondPoint && first) slope_ = Jacobian::identity();

    record();
    if (tuned_) escaped_ = size_ > bailout_;
    if (varying_ == Varying::Start) smallestLanding_ = std::min(smallestLanding_, std::max(spread_, size_ / 2));
    if (!first) watchForCycle(slopes.byZ);
}

// Detects an attracting cycle by the shrinking derivative. The orbit must end on the cycle's point nearest to a rebase
// point. Anywhere else, rebasing would round a pixel by more than the size of a deep minibrot.
void ReferenceOrbitBuilder::watchForCycle(const Jacobian& slope) {
    const std::size_t index = track_.length();
    growth_ = slope * growth_;
    // A Julia set's derivative can shrink this far by passing 0 once, but no further unless the orbit closes.
    const FloatExp dip = varying_ == Varying::Start ? raisedRoughly(finest_ / 2, order_) : 1;
    if (attractedAt_ == 0 || index > 8 * attractedAt_) {
        attractedAt_ = growth_.norm() < dip * 0x1p-64 ? index : 0;
        nearestInCycle_ = size_;
        nearestAt_ = 0;
    } else if (index <= 2 * attractedAt_) {
        nearestInCycle_ = std::min(nearestInCycle_, size_);
    } else if (size_ <= nearestInCycle_ * (1 + 1e-12)) {
        // One close pass by another critical point shrinks the derivative too, so the cycle must be seen to attract.
        const bool repeats = nearestAt_ != 0 && track_.centreAt(index) == track_.centreAt(nearestAt_) &&
                             abs(track_.orbit[index].value() - track_.orbit[nearestAt_].value()) < size_ * 1e-6;
        if (repeats && growth_.norm() <= growthAtNearest_) cyclePeriod_ = index - nearestAt_;
        if (repeats || nearestAt_ == 0) {
            nearestAt_ = index;
            growthAtNearest_ = growth_.norm();
        }
    }
}

bool ReferenceOrbitBuilder::closesWithin(const Extent& extent, double slack) const {
    // A rebase point may itself be attracting.
    if (size_ < raisedRoughly(finest_, order_) * 0x1p-256) return true;
    return size_ < slope_.norm() * extent.outerRadius * slack && slope_.determinant() != 0 &&
           extent.holds(slope_.solve(track_.orbit.back().value()) * FloatExp(1 / slack));
}

}  // namespace descant::escape
