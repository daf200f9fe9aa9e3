#include "families/escape/analysis/exact_orbit.h"

#include "families/escape/model/fractal.h"
#include "families/escape/model/parameters.h"
#include "scene/view/view.h"

namespace descant::escape {
namespace {

constexpr long maxBitsNearZero = 1L << 23;

Value constantOf(const Scene& scene) {
    return scene[params::escapeJulia] ? scene[params::escapeConstant] : chosenPoint(scene);
}

long bitsOfPoints(const Scene& scene, long minBits) {
    const BigComplex point = pointOf(chosenPoint(scene), minBits);
    // A Julia set's point near 0 is raised to the power, and must not be rounded away when c is added.
    const FloatExp size = abs(point.toFloatExp());
    const long raised = scene[params::escapeJulia] && size != 0 ? -size.exponent() * Formula::of(scene).power : 0;
    return pointOf(constantOf(scene), std::max(point.re.bits(), std::min(raised, maxBitsNearZero))).re.bits();
}

}  // namespace

ExactOrbit::ExactOrbit(const Scene& scene, long minBits, long extraBits)
    : formula_(Formula::of(scene)),
      bits_(bitsOfPoints(scene, minBits) + extraBits),
      isLastTry_(extraBits >= (formula_.isPolynomial() ? 16384 : 1024)),
      c_(pointOf(constantOf(scene), bits_)),
      z_(scene[params::escapeJulia] ? pointOf(chosenPoint(scene), bits_) : BigComplex{}),
      stepper_(formula_, bits_),
      bailout_(formula_.custom ? Fractal::of(scene).escapeRadius : scene[params::escapeBailout]),
      escapeRadius_(formula_.custom ? bailout_ : std::max(2.0, abs(c_.toFloatExp()).toDouble())),
      error_(1, -bits_) {
    stepper_.setBits(bits_, z_);
    if (!scene[params::escapeJulia]) startGain_ = stepper_.start(z_, c_).byC.norm();
    refresh();
}

void ExactOrbit::step() {
    error_ = error_ * jacobians_.byZ.norm() + FloatExp(1, -bits_);
    const std::optional<BigComplex> before = formula_.custom ? std::optional(z_) : std::nullopt;
    mpfr_clear_inexflag();
    stepper_.step(z_, c_);
    // A custom step is evaluated together with its derivatives, so MPFR's flag cannot show that it was exact.
    wasRounded_ = wasRounded_ || mpfr_inexflag_p() != 0 || before;
    ++count_;
    refresh();
    if (before) hasStopped_ = hasStopped_ || formula_.custom->stops(*before, z_);
}

FloatExp ExactOrbit::scaleDown() {
    const long excess =
        std::max<long>(size_.exponent() - (formula_.custom ? std::min(64, 512 / formula_.power) : 64), 0);
    mpfr_div_2si(z_.re, z_.re, excess, MPFR_RNDN);
    mpfr_div_2si(z_.im, z_.im, excess, MPFR_RNDN);
    const FloatExp divisor(1, excess);
    error_ = error_ / divisor;
    refresh();
    return divisor;
}

void ExactOrbit::refresh() {
    const OrbitPoint here(z_.re.toFloatExp(), z_.im.toFloatExp());
    point_ = here.value();
    size_ = abs(point_);
    hasStopped_ = size_ > bailout_;
    jacobians_ = stepper_.jacobiansAt(z_, c_);
}

}  // namespace descant::escape
