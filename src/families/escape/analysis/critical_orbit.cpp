#include "families/escape/analysis/critical_orbit.h"

namespace descant::escape {
namespace {

/// Newton's method can still recover from a last point that is well outside the set.
constexpr double abandonedRadius = 1e9;

}  // namespace

LeadingTerm leadingTermOf(const Formula& formula, const BigComplex& c) {
    if (!formula.custom) return {formula.power, 1};
    BigComplex start;
    BigStepper(formula, 4096).start(start, c);
    return leadingTermAt(*formula.custom, 0, start, c);
}

CriticalOrbit::CriticalOrbit(const Formula& formula, const BigComplex& c, FloatExp accuracy)
    : formula_(formula), c_(c), accuracy_(std::min<FloatExp>(accuracy, 1)) {
    if (!formula.custom) {
        builtIn_ = std::make_unique<PreciseOrbit>(Fractal{.formula = formula, .escapeRadius = abandonedRadius}, nullptr,
                                                  PreciseOrbit::Source{}, c, accuracy_, nullptr);
        return;
    }
    custom_ = std::make_unique<Custom>(Custom{BigStepper(formula, 128 - accuracy_.exponent())});
    custom_->jacobian = custom_->startJacobian = custom_->stepper.start(custom_->z, c).byC;
    custom_->start = custom_->z;
}

bool CriticalOrbit::advanceToNucleus(FloatExp radius, long long limit, const std::stop_token& stop,
                                     std::atomic<long long>& steps) {
    if (custom_) return advanceCustom(*custom_, radius, limit, stop, steps);
    // A PreciseOrbit takes its first step when it is made.
    if (std::exchange(hasStarted_, true)) builtIn_->step();
    const PreciseOrbit::Extent disc{radius, [&](const ComplexExp& offset) { return abs(offset) < radius; }};
    builtIn_->advance(disc, static_cast<std::size_t>(limit), stop, steps);
    return builtIn_->hasClosed() && abs(residual().toFloatExp()) < 1000;
}

bool CriticalOrbit::advanceCustom(Custom& custom, FloatExp radius, long long limit, const std::stop_token& stop,
                                  std::atomic<long long>& steps) {
    // Close passes by a critical point cannot shrink the derivative this far unless a nucleus is near.
    const FloatExp attracted = pow(accuracy_, 4.0 * formula_.power) * 0x1p-1000;
    do {
        const Jacobians jacobians = custom.stepper.jacobiansAt(custom.z, c_);
        if (custom.length++ > 0) custom.growth = custom.growth * jacobians.byZ.norm();
        custom.jacobian = jacobians.byZ * custom.jacobian + jacobians.byC;
        custom.stepper.step(custom.z, c_);
        steps.store(custom.length, std::memory_order_relaxed);
        if (custom.length % static_cast<long long>(formula_.phaseCount()) == 0 && byC().determinant() != 0 &&
            abs(custom.z.toFloatExp()) < 1000 && abs(byC().solve(difference(custom.z, custom.start))) < radius)
            return true;
    } while (custom.length < limit && !hasEscaped() && custom.growth > attracted && !stop.stop_requested());
    return false;
}

long long CriticalOrbit::length() const {
    return custom_ ? custom_->length : static_cast<long long>(builtIn_->length());
}

bool CriticalOrbit::hasEscaped() const {
    return custom_ ? abs(custom_->z.toFloatExp()) > abandonedRadius : builtIn_->hasEscaped();
}

BigComplex CriticalOrbit::residual() const {
    if (!custom_) return builtIn_->value();
    BigComplex result = custom_->z;
    mpfr_sub(result.re, result.re, custom_->start.re, MPFR_RNDN);
    mpfr_sub(result.im, result.im, custom_->start.im, MPFR_RNDN);
    return result;
}

Jacobian CriticalOrbit::byC() const {
    return custom_ ? custom_->jacobian + Jacobian{-custom_->startJacobian.a, -custom_->startJacobian.b}
                   : builtIn_->jacobian();
}

FloatExp CriticalOrbit::size() const {
    const auto [order, factor] = leadingTermOf(formula_, c_);
    const FloatExp growth = custom_ ? custom_->growth : builtIn_->growth();
    return 1 / (pow(abs(byC().determinant()), 0.5) * pow(growth * factor, 1.0 / std::max(order - 1, 1)));
}

}  // namespace descant::escape
