#pragma once

#include "families/escape/custom/critical_points.h"
#include "families/escape/custom/custom_stepper.h"
#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// The perturbed form and the rebase points that all reference orbits of one custom polynomial and one c share.
struct CustomPerturbation {
    /// `bits` is the precision of the rebase points.
    CustomPerturbation(std::shared_ptr<const CustomFormula> custom, const BigComplex& c, long bits);

    /// The index of the rebase point nearest to `point`, among those for step number `phase` of the formula.
    [[nodiscard]] std::uint16_t nearest(glm::dvec2 point, std::size_t phase) const;

    PerturbedForm form;
    std::vector<RebasePoint> rebasePoints;
    int highestOrder = 2;  ///< The highest RebasePoint::order, and at least 2.
};

/// Iterates one reference orbit of a custom polynomial in arbitrary precision, and gives each step's coefficients.
class ReferenceStepper {
public:
    ReferenceStepper(const PerturbedForm& form, long maxBits);  ///< `form` must outlive the stepper.

    /// Steps from `z` by the formula of this hybrid phase, and returns the step's derivatives.
    Jacobians evaluate(const BigComplex& z, const BigComplex& c, long bits, std::size_t phase);
    /// The coefficients of that step: PerturbedForm::coefficientCount of them.
    [[nodiscard]] const std::vector<ComplexExp>& coefficients() const { return coefficients_; }
    [[nodiscard]] const BigComplex& next() const { return evaluators_[phase_][0]; }  ///< The z that `evaluate` gave.

private:
    const PerturbedForm& form_;
    std::vector<PointEvaluator> evaluators_;
    std::vector<ComplexExp> coefficients_;
    std::size_t phase_ = 0;
};

}  // namespace descant::escape
