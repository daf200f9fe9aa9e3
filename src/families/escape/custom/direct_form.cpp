#include "families/escape/custom/direct_form.h"

#include "formula/graph/derivative.h"

namespace descant::escape {

std::array<formula::Term, 2> tangentsOf(formula::Term value, const CustomFormula& custom, int z, int c) {
    formula::Graph& graph = *value.graph;
    const auto along = [&](int zTangent, int cTangent) {
        return derivative(value,
                          {{z, graph.input(zTangent)}, {c, custom.julia ? graph.integer(0) : graph.input(cTangent)}});
    };
    const formula::Term byX = along(input::byX, input::cByX);
    return {byX, custom.isConformal ? byX * value.at(graph.input(input::axisRatio)) : along(input::byY, input::cByY)};
}

namespace {

formula::CompiledRecurrence compileDirect(const CustomFormula& custom, const BigComplex& constant, bool setsStart,
                                          bool withDerivatives) {
    using formula::Term;
    formula::Graph graph = custom.formulas.graph;
    const Term z{&graph, graph.input(input::z)};
    const formula::Inputs fixedInputs = custom.julia ? formula::inputBit(input::c) : 0;
    formula::Recurrence recurrence{.inputCount = input::offset,
                                   .varying = (formula::inputBit(input::offset) - 1) & ~fixedInputs,
                                   .real = formula::inputBit(input::testNorm)};

    // The stop rule tests the magnitude of `tested`.
    const auto add = [&](Term next, Term tested) {
        std::vector outputs{next.id, dot(tested, tested).id};
        if (withDerivatives) {
            const auto [byX, byY] = tangentsOf(next, custom, input::z, input::c);
            const auto [testedByX, testedByY] = tangentsOf(tested, custom, input::z, input::c);
            outputs.insert(outputs.end(),
                           {makeComplex(dot(tested, testedByX), dot(tested, testedByY)).id, byX.id, byY.id});
        }
        recurrence.steps.push_back(outputs);
    };
    const bool converges = custom.stopRule == StopRule::Converged;
    for (const formula::Id step : custom.steps) add(z.at(step), converges ? z.at(step) - z : z.at(step));
    const Term first = setsStart ? z.at(custom.start) : z;
    add(first, converges ? z.integer(1) : first);

    std::array<const BigComplex*, input::count> inputs{};
    inputs[input::c] = &constant;
    return {graph, recurrence, custom.values, inputs};
}

}  // namespace

DirectForm::DirectForm(const CustomFormula& custom, const BigComplex& constant, bool setsStart, bool withDerivatives)
    : CompiledRecurrence(compileDirect(custom, constant, setsStart, withDerivatives)) {}

}  // namespace descant::escape
