#include "families/escape/perturbation/reference_stepper.h"

#include <glm/geometric.hpp>

namespace descant::escape {

CustomPerturbation::CustomPerturbation(std::shared_ptr<const CustomFormula> custom, const BigComplex& c, long bits)
    : form(std::move(custom)), rebasePoints(rebasePointsOf(form, c, bits)) {
    for (const RebasePoint& rebasePoint : rebasePoints) highestOrder = std::max(highestOrder, rebasePoint.order);
}

std::uint16_t CustomPerturbation::nearest(glm::dvec2 point, std::size_t phase) const {
    const auto own = std::ranges::equal_range(rebasePoints, phase, {}, &RebasePoint::phase);
    const auto distance = [&](const RebasePoint& rebasePoint) { return glm::distance(rebasePoint.approximate, point); };
    return static_cast<std::uint16_t>(std::ranges::min_element(own, {}, distance) - rebasePoints.begin());
}

ReferenceStepper::ReferenceStepper(const PerturbedForm& form, long maxBits) : form_(form) {
    for (std::size_t phase = 0; phase < form.phases.size(); ++phase) {
        std::vector outputs{form.custom->steps[phase]};
        outputs.insert(outputs.end(), form.phases[phase].coefficients.begin(), form.phases[phase].coefficients.end());
        evaluators_.emplace_back(form.graph, outputs, *form.custom, maxBits);
    }
}

Jacobians ReferenceStepper::evaluate(const BigComplex& z, const BigComplex& c, long bits, std::size_t phase) {
    phase_ = phase;
    PointEvaluator& values = evaluators_[phase_];
    values.run(z, c, bits);
    coefficients_.assign(form_.coefficientCount, {});
    for (std::size_t output = 1; output < values.size(); ++output)
        coefficients_[output - 1] = values[output].toFloatExp();
    return form_.jacobiansAt(phase_, coefficients_.data());
}

}  // namespace descant::escape
