#include "families/escape/orbit_tracer.h"

#include "base/error.h"
#include "base/text.h"

namespace descant::escape {
namespace {

/// Below the view's radius: 16 bits for pixels, and the rest for rounding errors that add up over the orbit.
constexpr long guardBits = 80;
/// A closed orbit stays in use until the view has shrunk by this factor.
constexpr double closureSlack = 4;

long bitsFor(Wide spread) {
    const long bits = guardBits - std::min<long>(spread.exponent(), 0);
    return (bits + 63) / 64 * 64;
}

}  // namespace

OrbitTracer::OrbitTracer(Formula formula, Varying varying, BigComplex start, BigComplex c, Wide finest, double bailout)
    : formula_(formula),
      varying_(varying),
      z_(std::move(start)),
      c_(std::move(c)),
      stepper_(formula, z_.re.bits()),
      finest_(finest),
      bailout_(bailout),
      points_{{z_.re.toWide(), z_.im.toWide()}},
      size_(abs(points_.back().value())) {
    if (varying == Varying::Start) {
        slope_ = LinearMap::identity();
        spread_ = finest;
        smallestLanding_ = std::min<Wide>(1, std::max(finest, size_ / 2));
    }
    step();
}

bool OrbitTracer::extend(const Extent& extent, std::size_t limit, const std::stop_token& stop,
                         std::atomic<long long>& steps) {
    closed_ = closesWithin(extent, closed_ ? closureSlack : 1);
    while (!isComplete() && points_.size() <= limit) {
        if (stop.stop_requested()) return false;
        if (points_.size() > maxReferenceLength) {
            throw Failure("this view needs a reference orbit of over {} steps; lower escape.iterations",
                          grouped(maxReferenceLength));
        }
        step();
        closed_ = closesWithin(extent, 1);
        steps.store(static_cast<long long>(points_.size()), std::memory_order_relaxed);
    }
    return true;
}

void OrbitTracer::step() {
    const bool first = points_.size() == 1;
    const LinearMap slope = formula_.slopeAt(points_.back());
    const Wide gain = slope.norm();
    slope_ = slope * slope_;
    if (varying_ == Varying::Constant || (varying_ == Varying::SecondPoint && first)) {
        slope_ = slope_ + LinearMap::identity();
        spread_ = gain * spread_ + finest_;
    } else {
        // Beside 0 the image shrinks, but never below the view's own power.
        const Wide floor(1, std::min<std::int64_t>(finest_.exponent(), 0) * formula_.power);
        const Wide folded(1, spread_.exponent() * formula_.power);
        spread_ = std::max({gain * spread_, folded, varying_ == Varying::Start ? floor : finest_});
    }
    spread_ = std::min<Wide>(spread_, 1);
    if (const long bits = bitsFor(spread_); bits != z_.re.bits()) stepper_.setBits(bits, z_);
    stepper_.step(z_, c_);

    points_.emplace_back(z_.re.toWide(), z_.im.toWide());
    size_ = abs(points_.back().value());
    escaped_ = size_ > bailout_;
    if (varying_ == Varying::Start) smallestLanding_ = std::min(smallestLanding_, std::max(spread_, size_ / 2));
    if (!first) watchForCycle(gain);
}

// The orbit must end on the cycle's point nearest to 0. Anywhere else, rebasing would round a pixel by more than the
// size of a deep minibrot.
void OrbitTracer::watchForCycle(Wide gain) {
    const std::size_t index = points_.size() - 1;
    if (attractedAt_ == 0) {
        growth_ = growth_ * gain;
        // A Julia set's orbit can shrink this far by passing 0 once, but no further without closing.
        const std::int64_t dip = varying_ == Varying::Start ? std::min<std::int64_t>(finest_.exponent(), 0) - 1 : 0;
        if (growth_ < Wide(1, dip * formula_.power - 64)) attractedAt_ = index;
        nearestInCycle_ = size_;
    } else if (index <= 2 * attractedAt_) {
        nearestInCycle_ = std::min(nearestInCycle_, size_);
    } else if (size_ <= nearestInCycle_ * (1 + 1e-12)) {
        if (nearestAt_ != 0) cyclePeriod_ = index - nearestAt_;
        nearestAt_ = index;
    }
}

bool OrbitTracer::closesWithin(const Extent& extent, double slack) const {
    if (size_ == 0) return true;
    return size_ < slope_.norm() * extent.outerRadius * slack && slope_.determinant() != 0 &&
           extent.holds(slope_.solve(points_.back().value()) * Wide(1 / slack));
}

}  // namespace descant::escape
