#pragma once

#include "families/escape/custom/critical_points.h"
#include "families/escape/custom/custom_stepper.h"
#include "families/escape/perturbation/reference_orbit.h"

namespace descant::escape {

/// What all the reference orbits of one typed polynomial and one c share.
struct CustomPerturbation {
    /// `bits` is the precision of the centres.
    CustomPerturbation(std::shared_ptr<const CustomFormula> typed, const BigComplex& c, long bits);

    /// The index of the centre nearest to a point that takes step `turn` next.
    [[nodiscard]] std::uint16_t nearest(glm::dvec2 point, std::size_t turn) const;

    PerturbedForm form;
    std::vector<RebasePoint> centres;
    int highestOrder = 2;
};

/// Takes the steps of one reference orbit of a typed polynomial, and stores their slots.
class ReferenceStepper {
public:
    ReferenceStepper(const PerturbedForm& form, long mostBits);

    /// Works out a step, and puts its slots last in `track`, where a try at lower precision may have left some.
    Jacobians evaluate(const BigComplex& z, const BigComplex& c, long bits, ReferenceOrbit& track);
    [[nodiscard]] const BigComplex& next() const { return evaluators_[turn_][0]; }

private:
    const PerturbedForm& form_;
    std::vector<PointEvaluator> evaluators_;
    std::size_t turn_ = 0;
};

}  // namespace descant::escape
