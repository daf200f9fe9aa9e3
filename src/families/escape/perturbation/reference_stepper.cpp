#include "families/escape/perturbation/reference_stepper.h"

#include <glm/geometric.hpp>

namespace descant::escape {

CustomPerturbation::CustomPerturbation(std::shared_ptr<const CustomFormula> typed, const BigComplex& c, long bits)
    : form(std::move(typed)), centres(centresOf(form, c, bits)) {
    for (const RebasePoint& centre : centres) highestOrder = std::max(highestOrder, centre.order);
}

std::uint16_t CustomPerturbation::nearest(glm::dvec2 point, std::size_t turn) const {
    const auto own = std::ranges::equal_range(centres, turn, {}, &RebasePoint::turn);
    const auto distance = [&](const RebasePoint& centre) { return glm::distance(centre.rough, point); };
    return static_cast<std::uint16_t>(std::ranges::min_element(own, {}, distance) - centres.begin());
}

ReferenceStepper::ReferenceStepper(const PerturbedForm& form, long mostBits) : form_(form) {
    for (std::size_t turn = 0; turn < form.turns.size(); ++turn) {
        std::vector outputs{form.typed->steps[turn]};
        outputs.insert(outputs.end(), form.turns[turn].slots.begin(), form.turns[turn].slots.end());
        evaluators_.emplace_back(form.graph, outputs, *form.typed, mostBits);
    }
}

Jacobians ReferenceStepper::evaluate(const BigComplex& z, const BigComplex& c, long bits, ReferenceOrbit& track) {
    const std::size_t index = track.length();
    turn_ = (track.firstTurn + index) % evaluators_.size();
    PointEvaluator& values = evaluators_[turn_];
    values.run(z, c, bits);
    track.slots.resize((index + 1) * form_.width);
    ComplexExp* slots = track.slots.data() + index * form_.width;
    for (std::size_t slot = 1; slot < values.size(); ++slot) slots[slot - 1] = values[slot].toFloatExp();
    return form_.slopesAt(turn_, slots);
}

}  // namespace descant::escape
