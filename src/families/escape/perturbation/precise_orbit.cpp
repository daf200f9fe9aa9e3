#include "families/escape/perturbation/precise_orbit.h"

#include <glm/geometric.hpp>

namespace descant::escape {
namespace {

/// The bits kept below the image's radius: 16 to resolve pixels, and the rest for accumulated rounding error.
constexpr long guardBits = 80;
/// A closed orbit stays in use until the view has shrunk by this factor.
constexpr double closureSlack = 4;
/// The fixed-point iteration gives up spare bits at most once in this many steps.
constexpr std::size_t resizeInterval = 256;

long fractionBitsFor(FloatExp imageRadius) {
    return guardBits - std::min<long>(imageRadius.exponent(), 0);
}

/// The same in whole words, for MPFR.
long bitsFor(FloatExp imageRadius) {
    return (fractionBitsFor(imageRadius) + 63) / 64 * 64;
}

FloatExp approximatePower(FloatExp size, int power) {
    return {1, std::min<std::int64_t>(size.exponent(), 0) * power};
}

/// MPFR skips trailing zeros, so it is far faster for a long orbit of short numbers, such as that of c = i.
bool suitsFixedPoint(const BigComplex& z, const BigComplex& c, FloatExp imageRadius) {
    const long bits = fractionBitsFor(imageRadius);
    return abs(c.toFloatExp()) <= FixedSquare::maxC &&
           (bits <= maxSchoolbookBits || std::max(mpfr_min_prec(z.re), mpfr_min_prec(z.im)) > bits / 16);
}

}  // namespace

PreciseOrbit::PreciseOrbit(const Fractal& fractal, const CustomPerturbation* custom, Source source, BigComplex c,
                           FloatExp minRadius, OrbitSegment* output)
    : formula_(fractal.formula),
      custom_(custom),
      order_(custom == nullptr ? formula_.power : custom->highestOrder),
      varying_(source.varying),
      firstPhase_(source.phase),
      minRadius_(minRadius),
      bailout_(fractal.escapeRadius),
      output_(output),
      z_(std::move(source.start)),
      c_(std::move(c)),
      jacobian_(source.startJacobian) {
    if (custom == nullptr) {
        builtInStepper_ = std::make_unique<BigStepper>(formula_, z_.re.bits());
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

bool PreciseOrbit::advance(const Extent& extent, std::size_t limit, const std::stop_token& stop,
                           std::atomic<long long>& steps) {
    closed_ = closesWithin(extent, closed_ ? closureSlack : 1);
    while (!isComplete() && length_ < limit) {
        if (stop.stop_requested()) return false;
        if (!takeQuickSteps(extent, limit - length_)) step();
        closed_ = closesWithin(extent, 1);
        steps.store(static_cast<long long>(length_), std::memory_order_relaxed);
    }
    return true;
}

void PreciseOrbit::step() {
    closed_ = false;
    finishStep(customStepper_ ? stepCustom(*customStepper_) : stepBuiltIn());
}

bool PreciseOrbit::takeQuickSteps(const Extent& extent, std::size_t most) {
    // Each quantity is a double times a power of two that is fixed for the run. The run ends before any leaves this
    // range.
    constexpr double wide = 0x1p200;
    if (!fixed_ || !formula_.isPlainSquare() || size_ < 1 / wide || size_ > FixedSquare::maxZ) return false;
    if (jacobian_.a.exponent < -800 && varying_ == Varying::Constant) return false;
    const auto scaled = [](FloatExp value, std::int64_t exponent) {
        return std::min(value.scaledTo(exponent), 0x1p400);
    };

    const std::int64_t imageExponent = imageRadius_.exponent();
    double image = imageRadius_.mantissa();
    const double addedImage = varying_ == Varying::Constant ? scaled(minRadius_, imageExponent) : 0;
    const double maxImage = scaled(1, imageExponent);
    // Below this the image needs more bits, or a Julia set's is no longer just carried along.
    double minImage = std::max(scaled(FloatExp(1, guardBits - fixed_->bits()), imageExponent), 1 / wide);
    if (varying_ != Varying::Constant) {
        const FloatExp floor = varying_ == Varying::Start ? approximatePower(minRadius_, 2) : minRadius_;
        minImage = std::max(minImage, scaled(floor, imageExponent));
    }
    const double imageUnit = varying_ == Varying::Constant ? 0 : powerOfTwo(imageExponent);

    const std::int64_t jacobianExponent = jacobian_.a.exponent;
    glm::dvec2 jacobian{jacobian_.a.re, jacobian_.a.im};
    const double addedJacobian = varying_ == Varying::Constant ? powerOfTwo(-jacobianExponent) : 0;
    const double reach = 1.5 * scaled(extent.outerRadius, -jacobianExponent);

    // A size below `minSize`, or a growth below `minGrowth`, may matter to the test for a cycle or to
    // `minRebaseRadius_`.
    double growth = 1;
    double minGrowth = 1 / wide;
    double minSize = std::max(1 / wide, negligibleSize().toDouble());
    if (varying_ == Varying::Start) minSize = std::max(minSize, 2 * minRebaseRadius_.toDouble());
    if (attractedAt_ == 0) {
        minGrowth = std::max(minGrowth, scaled(attractedGrowth() / growth_.norm(), 0));
    } else {
        minSize = std::max(minSize, nearestInCycle_.toDouble() * (1 + 1e-9));
        most = std::min(most, 8 * attractedAt_ + 1 - std::min(length_, 8 * attractedAt_));
    }
    const double maxSize = std::min(bailout_, FixedSquare::maxZ);
    // Long numbers take so long that the caller must get the chance to stop after fewer steps.
    most = std::min({most, resizeInterval, 1 + (std::size_t{1} << 22U) / static_cast<std::size_t>(fixed_->bits())});

    glm::dvec2 point{point_.re().toDouble(), point_.im().toDouble()};
    double size = size_.toDouble();
    double lowestImage = image;
    std::size_t taken = 0;
    for (; taken < most; ++taken) {
        const double nextImage = std::min(2 * size * image + addedImage, maxImage);
        if (nextImage < minImage || nextImage > wide || size < image * imageUnit) break;
        image = nextImage;
        lowestImage = std::min(lowestImage, image);
        const glm::dvec2 next = fixed_->step(false);
        const double nextSize = glm::length(next);
        const double nextGrowth = 2 * size * growth;
        const glm::dvec2 nextJacobian{2 * (point.x * jacobian.x - point.y * jacobian.y) + addedJacobian,
                                      2 * (point.x * jacobian.y + point.y * jacobian.x)};
        const double jacobianSize = std::max(std::abs(nextJacobian.x), std::abs(nextJacobian.y));
        const bool isLast = taken + 1 == most || nextSize <= std::max(minSize, jacobianSize * reach) ||
                            nextSize > maxSize || nextGrowth < minGrowth || std::max(nextGrowth, jacobianSize) > wide ||
                            jacobianSize < 1 / wide;
        if (isLast) {
            most = taken;  // This marks the step as taken, but not yet finished.
            break;
        }
        if (output_ != nullptr) output_->points.push_back(next);
        point = next;
        size = nextSize;
        growth = nextGrowth;
        jacobian = nextJacobian;
    }
    const bool hasUnfinishedStep = taken == most;
    if (taken == 0 && !hasUnfinishedStep) return false;

    length_ += taken;
    point_ = {point.x, point.y};
    size_ = size;
    imageRadius_ = {image, imageExponent};
    jacobian_.a = ComplexExp::normalised(jacobian.x, jacobian.y, jacobianExponent);
    growth_.a = growth_.a * FloatExp(growth);
    if (hasUnfinishedStep) finishStep({formula_.jacobianAt(point_), Jacobian::identity()});
    requireFixedBits(fractionBitsFor({lowestImage, imageExponent}));
    return true;
}

FloatExp PreciseOrbit::imageRadiusAfter(const Jacobians& jacobians) const {
    const FloatExp carried = jacobians.byZ.minSingularValue() * imageRadius_;
    if (varying_ == Varying::Constant || (varying_ == Varying::SecondPoint && length_ == 0)) {
        return std::min<FloatExp>(carried + minRadius_, 1);
    }
    // Near a rebase point the image shrinks, but never below the view's radius raised to the power.
    const FloatExp floor = varying_ == Varying::Start ? approximatePower(minRadius_, order_) : minRadius_;
    return std::min<FloatExp>(std::max({carried, approximatePower(imageRadius_, order_), floor}), 1);
}

void PreciseOrbit::requireFixedBits(long bits) {
    recentBits_ = std::max(recentBits_, bits);
    const bool mayShrink = length_ >= resizedAt_ + resizeInterval;
    if (bits > fixed_->bits() || mayShrink) fixed_->setBits(recentBits_);
    if (mayShrink) {
        resizedAt_ = length_;
        recentBits_ = 0;
    }
}

Jacobians PreciseOrbit::stepBuiltIn() {
    const Jacobians jacobians{formula_.jacobianAt(point_), Jacobian::identity()};
    imageRadius_ = imageRadiusAfter(jacobians);
    if (formula_.power == 2 && size_ <= FixedSquare::maxZ && (fixed_ || suitsFixedPoint(z_, c_, imageRadius_))) {
        if (!fixed_) fixed_ = std::make_unique<SquareIterator>(z_, c_, fractionBitsFor(imageRadius_));
        requireFixedBits(fractionBitsFor(imageRadius_));
        // A fold changes only the sign of the square's imaginary part.
        fixed_->step(!jacobians.byZ.isConformal());
        return jacobians;
    }
    if (fixed_) z_ = std::exchange(fixed_, nullptr)->value();
    if (const long bits = bitsFor(imageRadius_); bits != z_.re.bits()) builtInStepper_->setBits(bits, z_);
    builtInStepper_->step(z_, c_);
    return jacobians;
}

Jacobians PreciseOrbit::stepCustom(ReferenceStepper& stepper) {
    // The precision needed depends on the step's own derivatives, so the step may have to be repeated.
    const std::size_t phase = (firstPhase_ + length_) % formula_.phaseCount();
    long bits = bitsFor(length_ == 0 ? minRadius_ : imageRadius_);
    Jacobians jacobians = stepper.evaluate(z_, c_, bits, phase);
    while (bitsFor(imageRadiusAfter(jacobians)) > bits) {
        bits = bitsFor(imageRadiusAfter(jacobians));
        jacobians = stepper.evaluate(z_, c_, bits, phase);
    }
    imageRadius_ = imageRadiusAfter(jacobians);
    escaped_ = formula_.custom->stops(z_, stepper.next());
    z_ = stepper.next();
    if (output_ != nullptr && (!escaped_ || length_ == 0))
        std::ranges::copy(stepper.coefficients(), std::back_inserter(output_->coefficients));
    return jacobians;
}

void PreciseOrbit::record() {
    if (custom_ != nullptr) {
        rebasePointIndex_ = custom_->nearest(z_.toDoubles(), (firstPhase_ + length_) % formula_.phaseCount());
        const BigComplex& rebasePoint = custom_->rebasePoints[rebasePointIndex_].position;
        point_ = {difference(z_.re, rebasePoint.re), difference(z_.im, rebasePoint.im)};
    } else {
        point_ = fixed_ ? OrbitPoint(fixed_->re(), fixed_->im()) : OrbitPoint(z_.re.toFloatExp(), z_.im.toFloatExp());
    }
    size_ = abs(point_.value());
    if (output_ == nullptr) return;
    if (custom_ != nullptr) output_->rebasePointIndices.push_back(rebasePointIndex_);
    output_->points.emplace_back(point_.re().toDouble(), point_.im().toDouble());
    // Only a fold needs a part that is tiny beside the other.
    const auto isTiny = [](FloatExp part) { return part != 0 && part.exponent() < -900; };
    if (isTiny(size_) || (!formula_.isConformal() && (isTiny(point_.re()) || isTiny(point_.im()))))
        output_->tinyPoints.push_back({length_, point_});
}

void PreciseOrbit::finishStep(const Jacobians& jacobians) {
    const bool first = length_ == 0;
    if (customStepper_ && escaped_ && !first) return;
    stopsAtOnce_ = first && escaped_;
    jacobian_ = jacobians.byZ * jacobian_;
    if (varying_ == Varying::Constant) jacobian_ = jacobian_ + jacobians.byC;
    if (varying_ == Varying::SecondPoint && first) jacobian_ = Jacobian::identity();

    ++length_;
    record();
    if (builtInStepper_) escaped_ = size_ > bailout_;
    if (varying_ == Varying::Start) minRebaseRadius_ = std::min(minRebaseRadius_, std::max(imageRadius_, size_ / 2));
    if (!first) detectCycle(jacobians.byZ);
}

// A Julia set's derivative can shrink far by passing 0 once, but no further than this unless the orbit closes.
FloatExp PreciseOrbit::attractedGrowth() const {
    return (varying_ == Varying::Start ? approximatePower(minRadius_ / 2, order_) : 1) * 0x1p-64;
}

// Detects an attracting cycle by the shrinking derivative. The orbit must end on the cycle's point nearest to a rebase
// point. Anywhere else, rebasing would round a pixel by more than the size of a deep minibrot.
void PreciseOrbit::detectCycle(const Jacobian& derivative) {
    growth_ = derivative * growth_;
    if (attractedAt_ == 0 || length_ > 8 * attractedAt_) {
        attractedAt_ = growth_.norm() < attractedGrowth() ? length_ : 0;
        nearestInCycle_ = size_;
        nearest_ = {};
    } else if (length_ <= 2 * attractedAt_) {
        nearestInCycle_ = std::min(nearestInCycle_, size_);
    } else if (size_ <= nearestInCycle_ * (1 + 1e-12)) {
        // One close pass by another critical point shrinks the derivative too, so the cycle must be seen to attract.
        const bool repeats = nearest_.index != 0 && rebasePointIndex_ == nearest_.rebasePointIndex &&
                             abs(point_.value() - nearest_.point) < size_ * 1e-6;
        if (repeats && growth_.norm() <= nearest_.growth) cyclePeriod_ = length_ - nearest_.index;
        if (repeats || nearest_.index == 0) nearest_ = {length_, point_.value(), rebasePointIndex_, growth_.norm()};
    }
}

// A rebase point may itself be attracting, and then an orbit that comes this near to it has closed.
FloatExp PreciseOrbit::negligibleSize() const {
    return approximatePower(minRadius_, order_) * 0x1p-256;
}

bool PreciseOrbit::closesWithin(const Extent& extent, double slack) const {
    if (size_ < negligibleSize()) return true;
    return size_ < jacobian_.norm() * extent.outerRadius * slack && jacobian_.determinant() != 0 &&
           extent.contains(jacobian_.solve(point_.value()) * FloatExp(1 / slack));
}

}  // namespace descant::escape
