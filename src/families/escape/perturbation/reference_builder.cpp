#include "families/escape/perturbation/reference_builder.h"

#include "base/error.h"
#include "base/text.h"

namespace descant::escape {
namespace {

/// The bits kept below the image's radius: 16 to resolve pixels, and the rest for accumulated rounding error.
constexpr long guardBits = 80;
/// A closed orbit stays in use until the view has shrunk by this factor.
constexpr double closureSlack = 4;

long bitsFor(FloatExp imageRadius) {
    const long bits = guardBits - std::min<long>(imageRadius.exponent(), 0);
    return (bits + 63) / 64 * 64;
}

FloatExp approximatePower(FloatExp size, int power) {
    return {1, std::min<std::int64_t>(size.exponent(), 0) * power};
}

}  // namespace

ReferenceOrbitBuilder::ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* custom, Source source,
                                             BigComplex c, FloatExp minRadius)
    : formula_(fractal.formula),
      custom_(custom),
      order_(custom == nullptr ? formula_.power : custom->highestOrder),
      varying_(source.varying),
      z_(std::move(source.start)),
      c_(std::move(c)),
      minRadius_(minRadius),
      bailout_(fractal.escapeRadius),
      orbit_{.firstPhase = source.phase},
      jacobian_(source.startJacobian) {
    if (custom == nullptr) {
        builtInStepper_.emplace(formula_, z_.re.bits());
    } else {
        customStepper_.emplace(custom->form,
                               bitsFor(varying_ == Varying::Start ? approximatePower(minRadius, order_) : minRadius));
    }
    record();
    if (varying_ == Varying::Start) {
        imageRadius_ = minRadius;
        minRebaseRadius_ = std::min<FloatExp>(1, std::max(minRadius, size_ / 2));
    }
    step();
}

std::size_t ReferenceOrbitBuilder::maxLength() const {
    return (std::size_t{1} << 26U) / (1 + (custom_ == nullptr ? 0 : custom_->form.coefficientCount));
}

bool ReferenceOrbitBuilder::extend(const Extent& extent, std::size_t limit, const std::stop_token& stop,
                                   std::atomic<long long>& steps) {
    closed_ = closesWithin(extent, closed_ ? closureSlack : 1);
    while (!isComplete() && orbit_.length() < limit) {
        if (stop.stop_requested()) return false;
        if (orbit_.length() >= maxLength()) {
            throw RuntimeError("this view needs a reference orbit of over {} steps; lower escape.iterations",
                               withThousands(static_cast<long long>(maxLength())));
        }
        step();
        closed_ = closesWithin(extent, 1);
        steps.store(orbit_.length(), std::memory_order_relaxed);
    }
    return true;
}

FloatExp ReferenceOrbitBuilder::imageRadiusAfter(const Jacobians& jacobians) const {
    const FloatExp carried = jacobians.byZ.minSingularValue() * imageRadius_;
    if (varying_ == Varying::Constant || (varying_ == Varying::SecondPoint && orbit_.length() == 0)) {
        return std::min<FloatExp>(carried + minRadius_, 1);
    }
    // Near a rebase point the image shrinks, but never below the view's radius raised to the power.
    const FloatExp floor = varying_ == Varying::Start ? approximatePower(minRadius_, order_) : minRadius_;
    return std::min<FloatExp>(std::max({carried, approximatePower(imageRadius_, order_), floor}), 1);
}

Jacobians ReferenceOrbitBuilder::stepBuiltIn(BigStepper& stepper) {
    const Jacobians jacobians{formula_.jacobianAt(orbit_.points.back()), Jacobian::identity()};
    imageRadius_ = imageRadiusAfter(jacobians);
    if (const long bits = bitsFor(imageRadius_); bits != z_.re.bits()) stepper.setBits(bits, z_);
    stepper.step(z_, c_);
    return jacobians;
}

Jacobians ReferenceOrbitBuilder::stepCustom(ReferenceStepper& stepper) {
    // The precision needed depends on the step's own derivatives, so the step may have to be repeated.
    long bits = bitsFor(orbit_.length() == 0 ? minRadius_ : imageRadius_);
    Jacobians jacobians = stepper.evaluate(z_, c_, bits, orbit_);
    while (bitsFor(imageRadiusAfter(jacobians)) > bits) {
        bits = bitsFor(imageRadiusAfter(jacobians));
        jacobians = stepper.evaluate(z_, c_, bits, orbit_);
    }
    imageRadius_ = imageRadiusAfter(jacobians);
    escaped_ = orbit_.endsDirectly = formula_.custom->stops(z_, stepper.next());
    z_ = stepper.next();
    return jacobians;
}

void ReferenceOrbitBuilder::record() {
    if (custom_ == nullptr) {
        orbit_.points.emplace_back(z_.re.toFloatExp(), z_.im.toFloatExp());
    } else {
        const std::size_t phase = (orbit_.firstPhase + orbit_.points.size()) % formula_.phaseCount();
        const BigComplex& rebasePoint =
            custom_->rebasePoints[orbit_.rebasePointIndices.emplace_back(custom_->nearest(z_.toDoubles(), phase))]
                .position;
        orbit_.points.emplace_back(difference(z_.re, rebasePoint.re), difference(z_.im, rebasePoint.im));
    }
    size_ = abs(orbit_.points.back().value());
}

void ReferenceOrbitBuilder::step() {
    const bool first = orbit_.length() == 0;
    Jacobians jacobians;
    if (customStepper_) jacobians = stepCustom(*customStepper_);
    if (builtInStepper_) jacobians = stepBuiltIn(*builtInStepper_);
    if (escaped_ && !first) return;
    orbit_.stopsAtOnce = escaped_;
    jacobian_ = jacobians.byZ * jacobian_;
    if (varying_ == Varying::Constant) jacobian_ = jacobian_ + jacobians.byC;
    if (varying_ == Varying::SecondPoint && first) jacobian_ = Jacobian::identity();

    record();
    if (builtInStepper_) escaped_ = size_ > bailout_;
    if (varying_ == Varying::Start) minRebaseRadius_ = std::min(minRebaseRadius_, std::max(imageRadius_, size_ / 2));
    if (!first) detectCycle(jacobians.byZ);
}

// Detects an attracting cycle by the shrinking derivative. The orbit must end on the cycle's point nearest to a rebase
// point. Anywhere else, rebasing would round a pixel by more than the size of a deep minibrot.
void ReferenceOrbitBuilder::detectCycle(const Jacobian& derivative) {
    const std::size_t index = orbit_.length();
    growth_ = derivative * growth_;
    // A Julia set's derivative can shrink this far by passing 0 once, but no further unless the orbit closes.
    const FloatExp closePassFactor = varying_ == Varying::Start ? approximatePower(minRadius_ / 2, order_) : 1;
    if (attractedAt_ == 0 || index > 8 * attractedAt_) {
        attractedAt_ = growth_.norm() < closePassFactor * 0x1p-64 ? index : 0;
        nearestInCycle_ = size_;
        nearestAt_ = 0;
    } else if (index <= 2 * attractedAt_) {
        nearestInCycle_ = std::min(nearestInCycle_, size_);
    } else if (size_ <= nearestInCycle_ * (1 + 1e-12)) {
        // One close pass by another critical point shrinks the derivative too, so the cycle must be seen to attract.
        const bool repeats = nearestAt_ != 0 &&
                             orbit_.rebasePointIndexAt(index) == orbit_.rebasePointIndexAt(nearestAt_) &&
                             abs(orbit_.points[index].value() - orbit_.points[nearestAt_].value()) < size_ * 1e-6;
        if (repeats && growth_.norm() <= growthAtNearest_) cyclePeriod_ = index - nearestAt_;
        if (repeats || nearestAt_ == 0) {
            nearestAt_ = index;
            growthAtNearest_ = growth_.norm();
        }
    }
}

bool ReferenceOrbitBuilder::closesWithin(const Extent& extent, double slack) const {
    // A rebase point may itself be attracting.
    if (size_ < approximatePower(minRadius_, order_) * 0x1p-256) return true;
    return size_ < jacobian_.norm() * extent.outerRadius * slack && jacobian_.determinant() != 0 &&
           extent.contains(jacobian_.solve(orbit_.points.back().value()) * FloatExp(1 / slack));
}

}  // namespace descant::escape
