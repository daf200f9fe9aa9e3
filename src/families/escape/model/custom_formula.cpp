#include "families/escape/model/custom_formula.h"

#include <algorithm>
#include <utility>

#include "formula/graph/polynomial.h"
#include "scene/types/formula.h"

namespace descant::escape {
namespace {

using formula::inputBit;
using Part = formula::SymbolTable::Variable::Part;

std::string expressionOf(const Scene& scene) {
    const std::string& text = scene[params::escapeFormula];
    if (!params::hasNamedFormula(scene)) return text;
    const char* base = text == "tricorn" ? "conj(z)" : "fold(z)";
    return fmt::format("{}^{} + c", text == "mandelbrot" ? "z" : base, scene[params::escapePower]);
}

StopRule resolveStopRule(const Scene& scene, const formula::Parsed& parsed) {
    return scene[params::escapeStop].value_or(parsed.usesNewton ? StopRule::Converged : StopRule::Large);
}

}  // namespace

const formula::SymbolTable stepSymbols{
    .variables = {{"z", input::z}, {"c", input::c}, {"x", input::z, Part::Re}, {"y", input::z, Part::Im}},
    .allowsHybrid = true,
    .example = "z^2 + c",
};
const formula::SymbolTable startSymbols{
    .variables = {{"c", input::c}}, .forbidden = {"z", "x", "y"}, .example = "-c/3"};

StopRule stopRuleOf(const Scene& scene) {
    formula::FormulaSet formulas;
    return resolveStopRule(scene, formula::parse(expressionOf(scene), stepSymbols, formulas));
}

CustomFormula::CustomFormula(const Scene& scene) : julia(scene[params::escapeJulia]), text_(expressionOf(scene)) {
    const formula::Parsed parsed = parseIn(scene, text_, params::escapeFormula, formulas);
    const std::string startText = julia ? "0" : scene[params::escapeStart];
    const formula::Parsed parsedStart = parseIn(scene, startText, params::escapeStart, formulas);
    text_ += '\0' + startText;
    values = valuesIn(scene, formulas);
    steps = parsed.phases;
    start = parsedStart.phases.front();
    stopRule = resolveStopRule(scene, parsed);
    const std::array thresholds{&params::escapeBailout, &params::escapeSmall, &params::escapeTolerance};
    threshold = scene[*thresholds[static_cast<std::size_t>(stopRule)]];
    analyse(parsed.nonConformal, parsedStart.nonConformal);
}

void CustomFormula::analyse(formula::Inputs nonConformalInputs, formula::Inputs startNonConformalInputs) {
    formula::Graph& graph = formulas.graph;
    isConformal = ((nonConformalInputs | startNonConformalInputs) & varying()) == 0;
    degree = 0;
    for (const formula::Id step : steps) {
        const std::optional<int> own = formula::degreeOf({&graph, step}, varying());
        degree = degree && own ? std::max(degree, own) : std::nullopt;
    }
    const auto has = [&](std::span<const formula::Id> outputs, formula::Op op, std::size_t operand) {
        return std::ranges::any_of(graph.dependenciesOf(outputs), [&](formula::Id id) {
            return graph[id].op == op && (graph[graph[id].operands[operand]].inputs & varying()) != 0;
        });
    };
    const std::array starts{start};
    startIsNonlinear =
        formula::degreeOf({&graph, start}, varying()).value_or(2) > 1 || has(starts, formula::Op::Abs, 0);
    supportsPerturbation = degree && std::cmp_less_equal(*degree, formula::PolynomialFinder::maxDegree) &&
                           (!startIsNonlinear || startNonConformalInputs == 0);
    suitsFloats = stopRule == StopRule::Large && threshold < 1e12 && !has(steps, formula::Op::Divide, 1);
}

formula::Inputs CustomFormula::varying() const {
    return inputBit(input::z) | (julia ? 0 : inputBit(input::c));
}

bool CustomFormula::hasVaryingC() const {
    return !julia && std::ranges::any_of(steps, [&](formula::Id step) {
        return (formulas.graph[step].inputs & inputBit(input::c)) != 0;
    });
}

bool CustomFormula::stops(const BigComplex& before, const BigComplex& after) const {
    if (!after.isFinite()) return true;
    if (stopRule == StopRule::Large) return abs(after.toFloatExp()) > threshold;
    return abs(stopRule == StopRule::Small ? after.toFloatExp() : difference(after, before)) < threshold;
}

}  // namespace descant::escape
