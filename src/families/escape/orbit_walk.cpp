#include "families/escape/orbit_walk.h"

#include "families/escape/keys.h"
#include "scene/view.h"

namespace descant::escape {
namespace {

constexpr long mostBitsBesideZero = 1L << 23;

Value constantOf(const Scene& scene) {
    return scene[keys::escapeJulia].flag() ? scene[keys::escapeConstant] : chosenPoint(scene);
}

long bitsOfPoints(const Scene& scene, long least) {
    const BigComplex point = pointOf(chosenPoint(scene), least);
    // A Julia set's point beside 0 is raised to the power, and must still tell when c is added.
    const Wide size = abs(point.toWide());
    const long raised = scene[keys::escapeJulia].flag() && size != 0 ? -size.exponent() * Formula::of(scene).power : 0;
    return pointOf(constantOf(scene), std::max(point.re.bits(), std::min(raised, mostBitsBesideZero))).re.bits();
}

}  // namespace

OrbitWalk::OrbitWalk(const Scene& scene, long leastBits, long extraBits)
    : formula_(Formula::of(scene)),
      bits_(bitsOfPoints(scene, leastBits) + extraBits),
      isLastTry_(extraBits >= mostExtraBits),
      c_(pointOf(constantOf(scene), bits_)),
      z_(scene[keys::escapeJulia].flag() ? pointOf(chosenPoint(scene), bits_) : BigComplex{}),
      stepper_(formula_, bits_),
      escapeRadius_(std::max(2.0, abs(c_.toWide()).toDouble())),
      error_(1, -bits_) {
    stepper_.setBits(bits_, z_);
    look();
}

void OrbitWalk::step() {
    error_ = error_ * gain_ + Wide(1, -bits_);
    mpfr_clear_inexflag();
    stepper_.step(z_, c_);
    wasRounded_ = wasRounded_ || mpfr_inexflag_p() != 0;
    ++count_;
    look();
}

Wide OrbitWalk::pullIn() {
    const long excess = std::max<long>(size_.exponent() - 64, 0);
    mpfr_div_2si(z_.re, z_.re, excess, MPFR_RNDN);
    mpfr_div_2si(z_.im, z_.im, excess, MPFR_RNDN);
    const Wide divisor(1, excess);
    error_ = error_ / divisor;
    look();
    return divisor;
}

void OrbitWalk::look() {
    const OrbitPoint here(z_.re.toWide(), z_.im.toWide());
    point_ = here.value();
    size_ = abs(point_);
    gain_ = formula_.slopeAt(here).norm();
}

}  // namespace descant::escape
