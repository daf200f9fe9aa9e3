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
constexpr std::size_t mostCentres = 256;

bool isNear(glm::dvec2 a, glm::dvec2 b, double share) {
    return glm::distance(a, b) <= share * glm::length(a);
}

/// Finds the critical points of one of a step's polynomials.
class CentreFinder {
public:
    CentreFinder(const PerturbedForm& form, const formula::Polynomial& polynomial, const BigComplex& c, long bits)
        : typed_(*form.typed), graph_(form.graph), polynomial_(polynomial), c_(c), bits_(bits) {}

    std::vector<RebasePoint> find(std::size_t turn) {
        PointEvaluator values(graph_, polynomial_.coefficients, typed_, 128);
        values.run({}, c_, 128);
        std::vector<std::complex<long double>> slope;
        for (std::size_t power = 1; power < values.size(); ++power) {
            const std::complex value(mpfr_get_ld(values[power].re, MPFR_RNDN),
                                     mpfr_get_ld(values[power].im, MPFR_RNDN));
            slope.push_back(value * static_cast<long double>(power));
        }
        std::vector<RebasePoint> centres;
        PointEvaluator base(graph_, std::array{polynomial_.base}, typed_, 128);
        for (const Root& root : rootsOf(slope)) {
            BigComplex place = refined(root);
            const glm::dvec2 wanted = place.toDoubles();
            // The polynomial may be in conj(z) or fold(z), so test all four mirror images of the root.
            for (int image = 0; image < 4 && place.isFinite(); ++image) {
                base.run(place, c_, 128);
                if (isNear(wanted, base[0].toDoubles(), 1e-12)) {
                    centres.push_back({place, place.toDoubles(), turn, root.multiplicity + 1});
                }
                BigFloat& part = image % 2 == 0 ? place.im : place.re;
                mpfr_neg(part, part, MPFR_RNDN);
            }
        }
        return centres;
    }

private:
    /// Refines a critical point by Newton's method, applied to the derivative of which it is a simple root.
    BigComplex refined(const Root& root) {
        const Term z{&graph_, graph_.input(input::z)};
        Term function = z.whole(0);
        for (std::size_t power = polynomial_.coefficients.size();
             power-- > static_cast<std::size_t>(root.multiplicity);) {
            Term coefficient = z.at(polynomial_.coefficients[power]);
            for (int taken = 0; taken < root.multiplicity; ++taken) {
                coefficient = (static_cast<long long>(power) - taken) * coefficient;
            }
            function = function * z + coefficient;
        }
        const Term next = z - function / derivative(function, {{input::z, graph_.whole(1)}});
        PointEvaluator step(graph_, std::array{next.id}, typed_, bits_);
        BigComplex place{BigFloat(FloatExp(root.place.real()), bits_), BigFloat(FloatExp(root.place.imag()), bits_)};
        for (long exact = 2; exact < 2 * bits_ && root.place != 0.0; exact *= 2) {
            step.run(place, c_, bits_);
            place = step[0];
        }
        return place;
    }

    const CustomFormula& typed_;
    formula::Graph graph_;
    const formula::Polynomial& polynomial_;
    const BigComplex& c_;
    long bits_;
};

}  // namespace

std::vector<RebasePoint> centresOf(const PerturbedForm& form, const BigComplex& c, long bits) {
    std::vector<RebasePoint> centres;
    for (std::size_t turn = 0; turn < form.turns.size(); ++turn) {
        std::vector<RebasePoint> own{{.turn = turn, .order = leadingTermAt(*form.typed, turn, {}, c).order}};
        for (const formula::Polynomial& polynomial : form.turns[turn].expanded) {
            for (RebasePoint& found : CentreFinder(form, polynomial, c, bits).find(turn)) {
                const auto isSame = [&](const RebasePoint& known) { return isNear(known.rough, found.rough, 1e-14); };
                if (std::ranges::none_of(own, isSame) && own.size() < mostCentres / form.turns.size()) {
                    own.push_back(std::move(found));
                }
            }
        }
        centres.insert(centres.end(), own.begin(), own.end());
    }
    return centres;
}

}  // namespace descant::escape
