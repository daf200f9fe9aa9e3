#include "families/escape/analysis/minibrot.h"

#include <array>
#include <glm/trigonometric.hpp>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "families/escape/perturbation/big_stepper.h"

namespace descant::escape {
namespace {

constexpr int maxNewtonSteps = 80;
constexpr int maxCandidates = 12;
constexpr long long periodLimit = 50'000'000;

/// The leading Taylor term of the first step at the start value.
LeadingTerm leadingTermOf(const Formula& formula, const BigComplex& c) {
    if (!formula.custom) return {formula.power, 1};
    BigComplex start;
    BigStepper(formula, 4096).start(start, c);
    return leadingTermAt(*formula.custom, 0, start, c);
}

/// The orbit of the start value, with its derivative with respect to c in floatexp.
class CriticalOrbit {
public:
    CriticalOrbit(const Formula& formula, BigComplex c, long bits)
        : formula_(formula),
          c_(std::move(c)),
          stepper_(formula, bits),
          startJacobian_(stepper_.start(z_, c_).byC),
          start_(z_) {}

    void step() {
        const Jacobians jacobians = stepper_.jacobiansAt(z_, c_);
        if (steps_++ > 0) multiplier_ = multiplier_ * jacobians.byZ.norm();
        byC_ = jacobians.byZ * byC_ + jacobians.byC;
        stepper_.step(z_, c_);
    }

    [[nodiscard]] long long steps() const { return steps_; }
    [[nodiscard]] bool hasEscaped() const { return abs(z_.toFloatExp()) > 1000; }
    /// How far c would have to move, to first order, for the orbit to be back at its start now.
    [[nodiscard]] FloatExp distanceToNucleus() const {
        const bool isSamePhase = steps_ % static_cast<long long>(formula_.phaseCount()) == 0;
        return !isSamePhase || byC().determinant() == 0 ? 1e9 : abs(byC().solve(difference(z_, start_)));
    }
    /// The derivative of z_n - z_0 with respect to c.
    [[nodiscard]] Jacobian byC() const { return byC_ + Jacobian{-startJacobian_.a, -startJacobian_.b}; }
    /// At a nucleus, the size of its minibrot.
    [[nodiscard]] FloatExp size() const {
        const auto [order, factor] = leadingTermOf(formula_, c_);
        return 1 / (pow(abs(byC().determinant()), 0.5) * pow(multiplier_ * factor, 1.0 / std::max(order - 1, 1)));
    }

private:
    Formula formula_;
    BigComplex c_;
    BigComplex z_;
    BigStepper stepper_;
    Jacobian startJacobian_;
    BigComplex start_;
    long long steps_ = 0;
    Jacobian byC_;
    FloatExp multiplier_ = 1;
};

/// One step of Newton's method for z_period(c) = z_0(c), with a real 2x2 Jacobian so that folds work too. Returns the
/// step's length, or nothing if the orbit escapes or the search is stopped.
std::optional<FloatExp> newtonStep(const Formula& formula, BigComplex& c, long long period,
                                   const std::stop_token& stop) {
    const long bits = c.re.bits();
    BigStepper stepper(formula, bits);
    BigComplex z;
    std::array<BigComplex, 2> tangents;
    stepper.start(z, c, tangents);
    const std::array start{z, tangents[0], tangents[1]};
    auto& [byX, byY] = tangents;
    const bool isConformal = formula.isConformal();
    for (long long n = 0; n < period; ++n) {
        stepper.propagate(z, c, std::span(tangents).first(isConformal ? 1 : 2));
        stepper.step(z, c);
        if (stop.stop_requested() || abs(z.toFloatExp()) > 1e9) return std::nullopt;
    }
    for (const auto& [value, first] : {std::pair{&z, start[0]}, {&byX, start[1]}, {&byY, start[2]}}) {
        mpfr_sub(value->re, value->re, first.re, MPFR_RNDN);
        mpfr_sub(value->im, value->im, first.im, MPFR_RNDN);
    }
    if (isConformal) {
        mpfr_neg(byY.re, byX.im, MPFR_RNDN);
        mpfr_set(byY.im, byX.re, MPFR_RNDN);
    }
    BigFloat determinant(bits);
    BigComplex change = z;
    mpfr_fmms(determinant, byX.re, byY.im, byY.re, byX.im, MPFR_RNDN);
    if (determinant.toFloatExp() == 0) return std::nullopt;
    mpfr_fmms(change.re, z.re, byY.im, byY.re, z.im, MPFR_RNDN);
    mpfr_fmms(change.im, byX.re, z.im, z.re, byX.im, MPFR_RNDN);
    mpfr_div(change.re, change.re, determinant, MPFR_RNDN);
    mpfr_div(change.im, change.im, determinant, MPFR_RNDN);
    mpfr_sub(c.re, c.re, change.re, MPFR_RNDN);
    mpfr_sub(c.im, c.im, change.im, MPFR_RNDN);
    return abs(change.toFloatExp());
}

/// Newton's method may land on a nucleus whose period divides the one asked for, so the period is measured again.
Minibrot measureMinibrot(const Formula& formula, const BigComplex& nucleus, long long period, FloatExp accuracy,
                         const std::stop_token& stop) {
    CriticalOrbit orbit(formula, nucleus, nucleus.re.bits());
    do {
        orbit.step();
    } while (orbit.steps() < period && !stop.stop_requested() &&
             (period % orbit.steps() != 0 || orbit.distanceToNucleus() > accuracy));
    return {orbit.steps(), nucleus, orbit.size(), {conj(orbit.byC().a), -orbit.byC().b}};
}

std::optional<Minibrot> refine(const Formula& formula, const BigComplex& start, FloatExp radius, long long period,
                               FloatExp sizeGuess, const std::stop_token& stop) {
    BigComplex c = start;
    FloatExp size = std::min(sizeGuess, radius);
    for (int round = 0; round < maxNewtonSteps; ++round) {
        const FloatExp accuracy = size * 0x1p-80;
        if (accuracy.log10() < minLengthExponent) return std::nullopt;
        c.setBits(std::max(c.re.bits(), 64 - accuracy.exponent()));
        const std::optional<FloatExp> change = newtonStep(formula, c, period, stop);
        if (!change || abs(difference(c, start)) > radius * 8) return std::nullopt;
        // The error after a step is about the square of the step, over the distance to the next root.
        if (*change > accuracy && *change * *change > accuracy * size) continue;
        Minibrot found = measureMinibrot(formula, c, period, accuracy * 0x1p16, stop);
        if (found.size > size * 0x1p-8) return found;
        size = found.size;
    }
    return std::nullopt;
}

/// Sets the stretch that shows a skewed copy in its true proportions.
void unskew(Scene& scene, const Jacobian& placement) {
    const FloatExp a = abs(placement.a);
    const FloatExp b = abs(placement.b);
    const double stretch = pow((a + b) / abs(a - b), 0.5).toDouble();
    const ComplexExp product = placement.a * placement.b;
    const double longAxis = glm::degrees(std::atan2(product.im, product.re)) / 2;
    if (stretch < 1.02) return scene.reset(params::viewStretch);
    scene.set(params::viewStretch, std::min(stretch, params::viewStretch.maximum));
    scene.set(params::viewStretchAngle, std::remainder(longAxis - scene[params::viewRotation], 180));
}

}  // namespace

std::optional<Minibrot> findMinibrot(const Formula& formula, const BigComplex& point, FloatExp radius,
                                     long long maxPeriod, const std::stop_token& stop) {
    CriticalOrbit orbit(formula, point, 128 - std::min<long>(radius.exponent(), 0));
    for (int candidates = 0; candidates < maxCandidates && orbit.steps() < maxPeriod && !orbit.hasEscaped();) {
        orbit.step();
        std::optional<Minibrot> found;
        if (!orbit.hasEscaped() && orbit.distanceToNucleus() < radius) {
            ++candidates;
            found = refine(formula, point, radius, orbit.steps(), orbit.size(), stop);
        }
        if (stop.stop_requested()) return std::nullopt;
        if (found) return found;
    }
    return std::nullopt;
}

std::optional<FoundLocation> findMinibrotAt(const Scene& scene, ScreenPoint point, double searchRadius,
                                            const std::stop_token& stop) {
    if (scene[params::escapeJulia]) throw InputError("A Julia set has no minibrots. Press J to go back first.");
    const Formula formula = Formula::of(scene);
    View view = View::of(scene);
    if (leadingTermOf(formula, view.pointAt(point)).order < 2) {
        throw InputError("There are minibrots only if z starts where the formula's derivative is 0. See Start.");
    }
    std::optional<Minibrot> found;
    for (const double widening : {1, 3, 9, 27}) {
        const FloatExp radius = view.radius * view.stretch * (searchRadius * widening);
        if (!found) found = findMinibrot(formula, view.pointAt(point), radius, periodLimit, stop);
    }
    if (stop.stop_requested()) return std::nullopt;
    if (!found) throw InputError("No minibrot is near there. Point at the middle of a symmetric pattern.");

    FoundLocation location{
        scene, fmt::format("Found period {}, size {}", withThousands(found->period), toText(found->size, 3))};
    view.centre = found->nucleus;
    view.radius = found->size * (found->period == 1 ? 1.5 : 2.6);
    if (!formula.isConformal()) unskew(location.scene, found->placement);
    view.stretch = View::of(location.scene).stretch;
    view.writeTo(location.scene);
    // A minibrot takes its period times the iterations of the whole set.
    if (const auto iterations = scene[params::escapeIterations]; iterations && *iterations < 200 * found->period)
        location.scene.reset(params::escapeIterations);
    return location;
}

}  // namespace descant::escape
