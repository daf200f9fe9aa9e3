#include "families/escape/custom/direct_form.h"

#include "formula/backends/big_evaluator.h"
#include "formula/graph/derivative.h"

namespace descant::escape {

std::array<formula::Term, 2> tangentsOf(formula::Term value, const CustomFormula& typed, int z, int c) {
    formula::Graph& graph = *value.graph;
    const auto along = [&](int zTangent, int cTangent) {
        return derivative(value,
                          {{z, graph.input(zTangent)}, {c, typed.julia ? graph.whole(0) : graph.input(cTangent)}});
    };
    const formula::Term byX = along(input::byX, input::cByX);
    return {byX, typed.keepsAngles ? byX * value.at(graph.input(input::quarterTurn)) : along(input::byY, input::cByY)};
}

DirectForm::DirectForm(const CustomFormula& typed, const BigComplex& constant, bool starts, bool slopes) {
    using formula::Term;
    formula::Graph graph = typed.sheet.graph;
    const Term z{&graph, graph.input(input::z)};
    const formula::Inputs steady = typed.julia ? formula::inputBit(input::c) : 0;
    std::vector<formula::Id> needed;

    // The stop rule tests the magnitude of `tested`.
    const auto add = [&](Term next, Term tested) {
        std::vector outputs{next.id, dot(tested, tested).id};
        if (slopes) {
            const auto [byX, byY] = tangentsOf(next, typed, input::z, input::c);
            const auto [testedByX, testedByY] = tangentsOf(tested, typed, input::z, input::c);
            outputs.insert(outputs.end(), {join(dot(tested, testedByX), dot(tested, testedByY)).id, byX.id, byY.id});
        }
        programs.push_back(programOf(graph, outputs, (formula::inputBit(input::offset) - 1) & ~steady, needed));
    };
    const bool converges = typed.stop == Stop::Converged;
    for (const formula::Id step : typed.steps) add(z.at(step), converges ? z.at(step) - z : z.at(step));
    const Term first = starts ? z.at(typed.start) : z;
    add(first, converges ? z.whole(1) : first);

    formula::BigEvaluator evaluator(graph, needed, typed.values, 128, 0);
    std::array<const BigComplex*, input::count> inputs{};
    inputs[input::c] = &constant;
    evaluator.run(inputs, 128);
    for (std::size_t index = 0; index < needed.size(); ++index) givens.push_back(evaluator.output(index).toDoubles());
    code = std::make_unique<formula::SimdCode>(programs, input::offset, formula::inputBit(input::level), givens.size());
}

}  // namespace descant::escape
