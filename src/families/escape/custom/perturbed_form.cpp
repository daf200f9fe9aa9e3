#include "families/escape/custom/perturbed_form.h"

#include "families/escape/custom/direct_form.h"
#include "formula/graph/perturbation.h"

namespace descant::escape {
namespace {

using formula::Node;
using formula::Op;

/// The exponent of a probe offset so small that all nonlinear terms vanish, which leaves the derivative.
constexpr std::int64_t probeExponent = -(std::int64_t{1} << 32);

/// Evaluates a program's first output in any number type. `rule` gives a step's value from those of its operands.
template <class Number, class Rule>
Number evaluate(const formula::Program& program, const Rule& rule) {
    static thread_local std::vector<Number> values;
    values.resize(program.steps.size());
    const auto at = [&](formula::Id index) -> const Number& {
        return values[static_cast<std::size_t>(std::max(index, 0))];
    };
    for (std::size_t index = 0; index < program.steps.size(); ++index) {
        const Node& step = program.steps[index];
        values[index] = rule(step, at(step.operands[0]), at(step.operands[1]));
    }
    return at(program.outputs.front());
}

ComplexExp differenceAt(const formula::Program& program, const ComplexExp* coefficients, const ComplexExp& offset,
                        const ComplexExp& cOffset) {
    return evaluate<ComplexExp>(program, [&](const Node& step, const ComplexExp& a, const ComplexExp& b) {
        switch (step.op) {
            case Op::Constant: return coefficients[step.index];
            case Op::Input: return step.index == input::offset ? offset : cOffset;
            case Op::Add: return a + b;
            case Op::Subtract: return a - b;
            case Op::Multiply: return a * b;
            case Op::Negate: return -a;
            case Op::Conjugate: return conj(a);
            case Op::TimesI: return timesI(a);
            case Op::Re: return ComplexExp::of(a.real(), 0);
            case Op::Im: return ComplexExp::of(a.imag(), 0);
            case Op::MakeComplex: return a + timesI(b);
            default: return a.re < 0 ? -b : b;  // DiffAbs. A probe is too small to cross the fold.
        }
    });
}

/// Bounds on the magnitudes of a value's terms of order zero, of order one, and of higher order in the offset.
struct Terms {
    FloatExp constant;
    FloatExp linear;
    FloatExp higher;
};

/// A bound on the step's terms of second and higher order, for offsets up to `size`. `foldFraction` is raised to the
/// largest fraction of the distance to a fold that such offsets cover.
FloatExp nonlinearBound(const formula::Program& program, const ComplexExp* coefficients, FloatExp size,
                        FloatExp& foldFraction) {
    const auto rule = [&](const Node& step, const Terms& a, const Terms& b) -> Terms {
        switch (step.op) {
            case Op::Constant: return {abs(coefficients[step.index])};
            case Op::Input: return {0, size};
            case Op::Add:
            case Op::Subtract:
            case Op::MakeComplex: return {a.constant + b.constant, a.linear + b.linear, a.higher + b.higher};
            case Op::Multiply:
                return {a.constant * b.constant, a.constant * b.linear + b.constant * a.linear,
                        a.constant * b.higher + b.constant * a.higher + (a.linear + a.higher) * (b.linear + b.higher)};
            case Op::DiffAbs: foldFraction = std::max(foldFraction, (b.linear + b.higher) / a.constant); return b;
            default: return a;
        }
    };
    return evaluate<Terms>(program, rule).higher;
}

}  // namespace

PerturbedForm::PerturbedForm(std::shared_ptr<const CustomFormula> polynomial)
    : custom(std::move(polynomial)), graph(custom->formulas.graph) {
    std::vector<formula::Tangent> offsets{{input::z, graph.input(input::offset)}};
    if (!custom->julia) offsets.push_back({input::c, graph.input(input::cOffset)});
    const formula::Inputs pixelInputs =
        (formula::inputBit(input::count) - 1) & ~formula::inputBit(input::z) & ~formula::inputBit(input::c);
    for (const formula::Id step : custom->steps) {
        formula::Perturber perturber(graph, input::z, offsets);
        const formula::Term next = perturber.differenceOf(step);
        const auto [byX, byY] = tangentsOf(next, *custom, input::offset, input::cOffset);
        Phase& phase = phases.emplace_back();
        phase.offsetOnly = programOf(graph, std::array{next.id}, pixelInputs, phase.coefficients);
        phase.withTangents = programOf(graph, std::array{next.id, byX.id, byY.id}, pixelInputs, phase.coefficients);
        phase.expanded = perturber.expanded();
        coefficientCount = std::max(coefficientCount, phase.coefficients.size());
    }
}

Jacobians PerturbedForm::jacobiansAt(std::size_t phase, const ComplexExp* coefficients) const {
    const auto jacobianBy = [&](bool byC) -> Jacobian {
        const auto along = [&](double re, double im) {
            const ComplexExp probe{re, im, probeExponent};
            const ComplexExp moved = differenceAt(phases[phase].offsetOnly, coefficients, byC ? ComplexExp{} : probe,
                                                  byC ? probe : ComplexExp{});
            return moved.exponent < probeExponent * 3 / 2 ? ComplexExp{} : moved * FloatExp(1, -probeExponent);
        };
        return custom->isConformal ? Jacobian{along(1, 0), {}} : Jacobian::fromColumns(along(1, 0), along(0, 1));
    };
    return {jacobianBy(false), custom->julia ? Jacobian{} : jacobianBy(true)};
}

FloatExp PerturbedForm::validityRadiusAt(std::size_t phase, const ComplexExp* coefficients, FloatExp allowed) const {
    // The relative error grows at least in proportion to the offset. The first round, with a tiny probe, finds the
    // radius that the second-order terms allow. The second round, at that radius, accounts for the higher orders.
    FloatExp size(1, probeExponent);
    for (const FloatExp maxFactor : {FloatExp(1, -probeExponent), FloatExp(1)}) {
        FloatExp foldFraction;
        const FloatExp nonlinear = nonlinearBound(phases[phase].offsetOnly, coefficients, size, foldFraction);
        const FloatExp excess = std::max(nonlinear / (allowed * size), foldFraction * 4);
        size = size * (excess == 0 ? maxFactor : std::min(maxFactor, 1 / excess));
        if (size.exponent() < probeExponent / 2) return 0;
    }
    return size;
}

}  // namespace descant::escape
