#include "families/escape/custom/critical_points.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "families/escape/custom/custom_stepper.h"
#include "formula/graph/derivative.h"
#include "math/polynomial_roots.h"

namespace descant::escape {
namespace {

using formula::Term;

/// The number is limited because each rebase point needs a reference orbit, and an entry in a shader's uniform block.
constexpr std::size_t maxRebasePoints = 256;

bool isNear(glm::dvec2 a, glm::dvec2 b, double tolerance) {
    return glm::distance(a, b) <= tolerance * glm::length(a);
}

/// Finds the critical points of one of a step's polynomials.
class CriticalPointFinder {
public:
    CriticalPointFinder(const PerturbedForm& form, const formula::Polynomial& polynomial, const BigComplex& c,
                        long bits)
        : custom_(*form.custom), graph_(form.graph), polynomial_(polynomial), c_(c), bits_(bits) {}

    std::vector<RebasePoint> find(std::size_t phase) {
        PointEvaluator values(graph_, polynomial_.coefficients, custom_, 128);
        values.run({}, c_, 128);
        std::vector<std::complex<long double>> derivative;
        for (std::size_t power = 1; power < values.size(); ++power) {
            const std::complex value(mpfr_get_ld(values[power].re, MPFR_RNDN),
                                     mpfr_get_ld(values[power].im, MPFR_RNDN));
            derivative.push_back(value * static_cast<long double>(power));
        }
        std::vector<RebasePoint> rebasePoints;
        PointEvaluator base(graph_, std::array{polynomial_.base}, custom_, 128);
        for (const Root& root : rootsOf(derivative)) {
            BigComplex position = refined(root);
            const glm::dvec2 wanted = position.toDoubles();
            // The polynomial may be in conj(z) or fold(z), so test all four mirror images of the root.
            for (int image = 0; image < 4 && position.isFinite(); ++image) {
                base.run(position, c_, 128);
                if (isNear(wanted, base[0].toDoubles(), 1e-12)) {
                    rebasePoints.push_back({position, position.toDoubles(), phase, root.multiplicity + 1});
                }
                BigFloat& part = image % 2 == 0 ? position.im : position.re;
                mpfr_neg(part, part, MPFR_RNDN);
            }
        }
        return rebasePoints;
    }

private:
    /// Refines a critical point by Newton's method, applied to the derivative of which it is a simple root.
    BigComplex refined(const Root& root) {
        const Term z{&graph_, graph_.input(input::z)};
        Term function = z.integer(0);
        for (std::size_t power = polynomial_.coefficients.size();
             power-- > static_cast<std::size_t>(root.multiplicity);) {
            Term coefficient = z.at(polynomial_.coefficients[power]);
            for (int taken = 0; taken < root.multiplicity; ++taken) {
                coefficient = (static_cast<long long>(power) - taken) * coefficient;
            }
            function = function * z + coefficient;
        }
        const Term next = z - function / derivative(function, {{input::z, graph_.integer(1)}});
        PointEvaluator step(graph_, std::array{next.id}, custom_, bits_);
        BigComplex position{BigFloat(FloatExp(root.position.real()), bits_),
                            BigFloat(FloatExp(root.position.imag()), bits_)};
        for (long exact = 2; exact < 2 * bits_ && root.position != 0.0; exact *= 2) {
            step.run(position, c_, bits_);
            position = step[0];
        }
        return position;
    }

    const CustomFormula& custom_;
    formula::Graph graph_;
    const formula::Polynomial& polynomial_;
    const BigComplex& c_;
    long bits_;
};

}  // namespace

std::vector<RebasePoint> rebasePointsOf(const PerturbedForm& form, const BigComplex& c, long bits) {
    std::vector<RebasePoint> rebasePoints;
    for (std::size_t phase = 0; phase < form.phases.size(); ++phase) {
        std::vector<RebasePoint> own{{.phase = phase, .order = leadingTermAt(*form.custom, phase, {}, c).order}};
        for (const formula::Polynomial& polynomial : form.phases[phase].expanded) {
            for (RebasePoint& found : CriticalPointFinder(form, polynomial, c, bits).find(phase)) {
                const auto isSame = [&](const RebasePoint& known) {
                    return isNear(known.approximate, found.approximate, 1e-14);
                };
                if (std::ranges::none_of(own, isSame) && own.size() < maxRebasePoints / form.phases.size()) {
                    own.push_back(std::move(found));
                }
            }
        }
        rebasePoints.insert(rebasePoints.end(), own.begin(), own.end());
    }
    return rebasePoints;
}

}  // namespace descant::escape
