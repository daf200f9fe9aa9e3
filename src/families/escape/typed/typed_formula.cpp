#include "families/escape/typed/typed_formula.h"

#include <algorithm>
#include <utility>

#include "families/escape/keys.h"
#include "formula/polynomial.h"
#include "scene/formula_keys.h"

namespace descant::escape {
namespace {

using formula::inputBit;
using Part = formula::Grammar::Variable::Part;

std::string expressionOf(const Scene& scene) {
    const std::string& text = scene[keys::escapeFormula].text();
    if (!keys::hasNamedFormula(scene)) return text;
    const char* base = text == "tricorn" ? "conj(z)" : "fold(z)";
    return fmt::format("{}^{} + c", text == "mandelbrot" ? "z" : base, scene[keys::escapePower].whole());
}

Stop resolved(const Scene& scene, const formula::Parsed& parsed) {
    const int choice = scene.choiceIndex(keys::escapeStop);
    if (choice != 0) return static_cast<Stop>(choice - 1);
    return parsed.usesNewton ? Stop::Converged : Stop::Large;
}

}  // namespace

const formula::Grammar stepGrammar{
    .variables = {{"z", input::z}, {"c", input::c}, {"x", input::z, Part::Re}, {"y", input::z, Part::Im}},
    .allowsSteps = true,
    .example = "z^2 + c",
};
const formula::Grammar startGrammar{.variables = {{"c", input::c}}, .absent = {"z", "x", "y"}, .example = "-c/3"};

Stop stopOf(const Scene& scene) {
    formula::Sheet sheet;
    return resolved(scene, formula::parse(expressionOf(scene), stepGrammar, sheet));
}

TypedFormula::TypedFormula(const Scene& scene) : julia(scene[keys::escapeJulia].flag()), text_(expressionOf(scene)) {
    const formula::Parsed parsed = parseIn(scene, text_, keys::escapeFormula, sheet);
    const std::string startText = julia ? "0" : scene[keys::escapeStart].text();
    const formula::Parsed parsedStart = parseIn(scene, startText, keys::escapeStart, sheet);
    text_ += '\0' + startText;
    values = valuesIn(scene, sheet);
    steps = parsed.steps;
    start = parsedStart.steps.front();
    stop = resolved(scene, parsed);
    const std::array thresholds{&keys::escapeBailout, &keys::escapeSmall, &keys::escapeTolerance};
    threshold = scene[*thresholds[static_cast<std::size_t>(stop)]].real();
    analyse(parsed.bends, parsedStart.bends);
}

void TypedFormula::analyse(formula::Inputs bends, formula::Inputs startBends) {
    formula::Graph& graph = sheet.graph;
    keepsAngles = ((bends | startBends) & varying()) == 0;
    degree = 0;
    for (const formula::Id step : steps) {
        const std::optional<int> own = formula::degreeOf({&graph, step}, varying());
        degree = degree && own ? std::max(degree, own) : std::nullopt;
    }
    const auto has = [&](std::span<const formula::Id> outputs, formula::Op op, std::size_t operand) {
        return std::ranges::any_of(graph.needs(outputs), [&](formula::Id id) {
            return graph[id].op == op && (graph[graph[id].operands[operand]].inputs & varying()) != 0;
        });
    };
    const std::array starts{start};
    startIsCurved = formula::degreeOf({&graph, start}, varying()).value_or(2) > 1 || has(starts, formula::Op::Abs, 0);
    isDeep = degree && std::cmp_less_equal(*degree, formula::PolynomialFinder::highestDegree) &&
             (!startIsCurved || startBends == 0);
    suitsFloats = stop == Stop::Large && threshold < 1e12 && !has(steps, formula::Op::Divide, 1);
}

formula::Inputs TypedFormula::varying() const {
    return inputBit(input::z) | (julia ? 0 : inputBit(input::c));
}

bool TypedFormula::variesConstant() const {
    return !julia && std::ranges::any_of(
                         steps, [&](formula::Id step) { return (sheet.graph[step].inputs & inputBit(input::c)) != 0; });
}

bool TypedFormula::stops(const BigComplex& before, const BigComplex& after) const {
    if (!after.isFinite()) return true;
    if (stop == Stop::Large) return abs(after.toWide()) > threshold;
    return abs(stop == Stop::Small ? after.toWide() : difference(after, before)) < threshold;
}

}  // namespace descant::escape
