#include "families/escape/custom/custom_stepper.h"

#include "formula/graph/derivative.h"

namespace descant::escape {
namespace {

/// An evaluator whose outputs are the expression and its derivatives with respect to Re z, Im z, Re c and Im c.
PointEvaluator withDerivatives(const CustomFormula& custom, formula::Id expression, long bits) {
    formula::Graph graph = custom.formulas.graph;
    const formula::Term value{&graph, expression};
    std::vector outputs{expression};
    for (const int moving : {input::z, input::c}) {
        const formula::Term one = value.integer(moving == input::c && custom.julia ? 0 : 1);
        const formula::Term byRe = derivative(value, {{moving, one.id}});
        outputs.push_back(byRe.id);
        outputs.push_back((custom.isConformal ? timesI(byRe) : derivative(value, {{moving, timesI(one).id}})).id);
    }
    return {graph, outputs, custom, bits};
}

}  // namespace

void PointEvaluator::run(const BigComplex& z, const BigComplex& c, long bits) {
    std::array<const BigComplex*, input::count> inputs{};
    inputs[input::z] = &z;
    inputs[input::c] = &c;
    evaluator_.run(inputs, bits);
}

CustomStep::CustomStep(const CustomFormula& custom, formula::Id expression, long bits)
    : bits_(bits), values_(withDerivatives(custom, expression, bits)) {}

Jacobians CustomStep::jacobians() const {
    return {Jacobian::fromColumns(values_[1].toFloatExp(), values_[2].toFloatExp()),
            Jacobian::fromColumns(values_[3].toFloatExp(), values_[4].toFloatExp())};
}

LeadingTerm leadingTermAt(const CustomFormula& custom, std::size_t phase, const BigComplex& z, const BigComplex& c) {
    constexpr std::int64_t distanceExponent = -24;
    const long bits = 128 - distanceExponent * std::clamp(custom.degree.value_or(8), 2, 128);
    PointEvaluator step(custom.formulas.graph, std::span(custom.steps).subspan(phase, 1), custom, bits);
    const auto valueAt = [&](FloatExp distance) {
        BigComplex point = z;
        point.setBits(bits);
        point += ComplexExp::of(distance * 0.8, distance * 0.6);
        step.run(point, c, bits);
        return step[0];
    };
    const BigComplex middle = valueAt(0);
    const FloatExp nearer = abs(difference(valueAt(FloatExp(1, distanceExponent)), middle));
    const FloatExp further = abs(difference(valueAt(FloatExp(2, distanceExponent)), middle));
    if (!middle.isFinite() || nearer == 0) return {};
    const int order = static_cast<int>(std::clamp(std::round((further / nearer).log2()), 1.0, 128.0));
    return {order, nearer / FloatExp(1, distanceExponent * order)};
}

}  // namespace descant::escape
