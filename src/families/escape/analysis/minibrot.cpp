#include "families/escape/analysis/minibrot.h"

#include <glm/trigonometric.hpp>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/analysis/critical_orbit.h"
#include "families/escape/model/parameters.h"
#include "platform/threads.h"

namespace descant::escape {
namespace {

constexpr int maxNewtonSteps = 80;
constexpr int maxCandidates = 12;

/// Solves for the nucleus of one period by Newton's method, with a real 2x2 Jacobian so that folds work too. Each pass
/// along the orbit about doubles the digits that are right, and uses no more precision than that needs.
class NucleusSolver {
public:
    /// `radius` is that of the disc in which the nucleus is expected.
    NucleusSolver(const Formula& formula, long long period, FloatExp radius, const std::stop_token& stop,
                  FinderProgress& progress)
        : formula_(formula), period_(period), radius_(radius), stop_(stop), progress_(progress) {}

    /// `orbit` is that of `start`, up to the period. Returns nothing if the method fails or is stopped.
    std::optional<Minibrot> solve(const BigComplex& start, const CriticalOrbit& orbit) {
        c_ = start;
        size_ = std::min(orbit.size(), radius_);
        std::optional<FloatExp> change = stepBy(orbit);
        for (int pass = 1; change && pass <= maxNewtonSteps && abs(difference(c_, start)) <= radius_ * 8; ++pass) {
            const FloatExp accuracy = size_ * 0x1p-80;
            if (accuracy.log10() < minLengthExponent) break;
            progress_.pass = pass;
            // The error after a step is about the square of the step, over the distance to the next root.
            const FloatExp error = std::max(*change * std::min<FloatExp>(*change / radius_, 1), accuracy);
            const FloatExp slopeError = std::max(error / radius_, accuracy / error * 0x1p-16);
            const FloatExp passAccuracy = std::max(error * slopeError, accuracy);
            change = takePass(passAccuracy, slopeError);
            // A step this short leaves c accurate however near the next root is.
            if (!change || passAccuracy > accuracy * 0x1p16 || *change > size_ * 0x1p-40) continue;
            found_.nucleus = c_;
            if (found_.size > size_ * 0x1p-8) return found_;
            size_ = found_.size;
        }
        return std::nullopt;
    }

private:
    /// Follows the orbit of a c for the whole period. Returns false if it escapes or the search is stopped. Newton's
    /// method may land on a nucleus whose period divides the one asked for, so if `measures`, `found_` gets the least
    /// period.
    bool follow(CriticalOrbit& orbit, bool measures) {
        std::atomic<long long> ignoredSteps;
        do {
            const bool isNucleus = orbit.advanceToNucleus(measures ? size_ * 0x1p-32 : 0, period_, stop_,
                                                          measures ? progress_.steps : ignoredSteps);
            if (measures && ((isNucleus && period_ % orbit.length() == 0) || orbit.length() == period_)) {
                found_ = {orbit.length(), {}, orbit.size(), {conj(orbit.byC().a), -orbit.byC().b}};
                measures = false;
            }
        } while (orbit.length() < period_ && !orbit.hasEscaped() && !stop_.stop_requested());
        return orbit.length() == period_ && !orbit.hasEscaped();
    }

    /// Takes one step of Newton's method, with at most this relative error in the derivative. Returns its length.
    std::optional<FloatExp> takePass(FloatExp accuracy, FloatExp slopeError) {
        // The derivative in floatexp is good enough for the first steps. Later ones take the differences from the
        // orbits of neighbouring points, which other cores can follow at the same time.
        const std::size_t directions = formula_.isConformal() ? 1 : 2;
        const std::size_t neighbours = slopeError > 0x1p-40 ? 0 : directions;
        const FloatExp spacing(1, (radius_ * slopeError).exponent() - 24);
        if (neighbours != 0) accuracy = std::min(accuracy, spacing * slopeError);
        c_.setBits(std::max(c_.re.bits(), 128 - accuracy.exponent()));
        std::vector<CriticalOrbit> orbits;
        for (std::size_t index = 0; index <= neighbours; ++index) {
            BigComplex c = c_;
            if (index != 0) (index == 1 ? c.re : c.im) += spacing;
            orbits.emplace_back(formula_, c, accuracy * 0x1p24);
        }
        std::atomic<std::size_t> followed = 0;
        parallelInOrder(orbits.size(), stop_,
                        [&](std::size_t index) { followed += follow(orbits[index], index == 0) ? 1 : 0; });
        if (followed != orbits.size()) return std::nullopt;
        return neighbours == 0 ? stepBy(orbits.front()) : stepByDifferences(orbits, spacing);
    }

    std::optional<FloatExp> stepBy(const CriticalOrbit& orbit) {
        if (orbit.byC().determinant() == 0) return std::nullopt;
        const ComplexExp change = orbit.byC().solve(orbit.residual().toFloatExp());
        c_.setBits(std::max(c_.re.bits(), 128 - radius_.exponent()));
        c_ += -change;
        return abs(change);
    }

    /// `orbits` are those of c, of c + spacing and, unless the formula is conformal, of c + i spacing.
    std::optional<FloatExp> stepByDifferences(const std::vector<CriticalOrbit>& orbits, FloatExp spacing) {
        const long bits = c_.re.bits();
        const BigComplex residual = orbits.front().residual();
        const auto slopeOf = [&](const CriticalOrbit& neighbour) {
            BigComplex slope = neighbour.residual();
            slope.setBits(bits);
            for (const auto part : {&BigComplex::re, &BigComplex::im}) {
                mpfr_sub(slope.*part, slope.*part, residual.*part, MPFR_RNDN);
                mpfr_div_2si(slope.*part, slope.*part, spacing.exponent(), MPFR_RNDN);
            }
            return slope;
        };
        const BigComplex byX = slopeOf(orbits[1]);
        BigComplex byY = orbits.size() > 2 ? slopeOf(orbits[2]) : BigComplex{byX.im, byX.re};
        if (orbits.size() == 2) mpfr_neg(byY.re, byY.re, MPFR_RNDN);

        BigFloat determinant(bits);
        BigComplex change{determinant, determinant};
        mpfr_fmms(determinant, byX.re, byY.im, byY.re, byX.im, MPFR_RNDN);
        if (determinant.isZero()) return std::nullopt;
        mpfr_fmms(change.re, residual.re, byY.im, byY.re, residual.im, MPFR_RNDN);
        mpfr_fmms(change.im, byX.re, residual.im, residual.re, byX.im, MPFR_RNDN);
        for (const auto part : {&BigComplex::re, &BigComplex::im}) {
            mpfr_div(change.*part, change.*part, determinant, MPFR_RNDN);
            mpfr_sub(c_.*part, c_.*part, change.*part, MPFR_RNDN);
        }
        return abs(change.toFloatExp());
    }

    const Formula& formula_;
    long long period_;
    FloatExp radius_;
    const std::stop_token& stop_;
    FinderProgress& progress_;
    BigComplex c_;
    FloatExp size_;   ///< The best guess at the minibrot's size, which sets the accuracy.
    Minibrot found_;  ///< As the latest pass measured it.
};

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
                                     long long maxPeriod, const std::stop_token& stop, FinderProgress* progress) {
    FinderProgress ignored;
    FinderProgress& shown = progress != nullptr ? *progress : ignored;
    CriticalOrbit orbit(formula, point, radius * 0x1p-32);
    for (int candidates = 0; candidates < maxCandidates; ++candidates) {
        shown.period = 0;
        if (!orbit.advanceToNucleus(radius, maxPeriod, stop, shown.steps)) break;
        shown.period = orbit.length();
        if (auto found = NucleusSolver(formula, orbit.length(), radius, stop, shown).solve(point, orbit)) return found;
        if (orbit.length() == maxPeriod) break;
    }
    return std::nullopt;
}

std::optional<FoundLocation> findMinibrotAt(const Scene& scene, ScreenPoint point, double searchRadius,
                                            const std::stop_token& stop, FinderProgress* progress) {
    if (scene[params::escapeJulia])
        throw InputError("A Julia set has no minibrots. Go back to its parameter plane first.");
    const Formula formula = Formula::of(scene);
    View view = View::of(scene);
    if (leadingTermOf(formula, view.pointAt(point)).order < 2) {
        throw InputError("There are minibrots only if z starts where the formula's derivative is 0. See Start.");
    }
    std::optional<Minibrot> found;
    for (const double widening : {1, 3, 9, 27}) {
        const FloatExp radius = view.radius * view.stretch * (searchRadius * widening);
        if (!found) found = findMinibrot(formula, view.pointAt(point), radius, params::maxIterations, stop, progress);
    }
    if (stop.stop_requested()) return std::nullopt;
    if (!found) throw InputError("No minibrot is near there. Aim at the middle of a symmetric pattern.");

    FoundLocation location{scene, view.radius,
                           fmt::format("period {}, size {}", withThousands(found->period), toText(found->size, 3))};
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

bool isSameParameterPlane(const Scene& scene, const Scene& other) {
    if (!scene.differsIn(Invalidation::Samples, other)) return true;
    return scene[params::escapeJulia] == other[params::escapeJulia] && Formula::of(scene) == Formula::of(other);
}

}  // namespace descant::escape
