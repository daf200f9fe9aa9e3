#include "families/escape/orbit_walk.h"

#include "families/escape/keys.h"
#include "scene/view.h"

namespace descant::escape {
namespace {

Value constantOf(const Scene& scene) {
    return scene[keys::escapeJulia].flag() ? scene[keys::escapeConstant] : chosenPoint(scene);
}

long bitsOfPoints(const Scene& scene, long least) {
    return pointOf(constantOf(scene), pointOf(chosenPoint(scene), least).re.bits()).re.bits();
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
    stepper_.step(z_, c_);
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
