#include "scene/types/formula.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "platform/text_encoding.h"

namespace descant {
namespace {

bool isChoice(const Parameter& parameter, const std::string& text) {
    return std::ranges::find(parameter.choices, text) != parameter.choices.end();
}

/// Rejects near misses such as "mandlebrot" and "burning ship", which would otherwise be read as new parameters.
void refuseMisspeltChoice(const Parameter& parameter, const std::string& word) {
    if (word.size() < 4 || word.find_first_not_of("abcdefghijklmnopqrstuvwxyz -_") != std::string::npos) return;
    if (const std::string hint = suggestion(word, parameter.choices); !hint.empty()) {
        throw formula::SyntaxError(1, fmt::format("{} is unknown{}", inQuotes(word), hint));
    }
}

}  // namespace

formula::Parsed parseIn(const Scene& scene, std::string_view text, const Parameter& parameter,
                        formula::FormulaSet& formulas) {
    return formula::parse(text, *parameter.symbols, formulas, [&](const std::string& name) -> std::optional<long long> {
        const double value = scene[namedParameter(name)].asReal();
        return value == std::floor(value) && std::abs(value) < 1e9 ? std::optional(std::llround(value)) : std::nullopt;
    });
}

std::vector<std::string> valuesIn(const Scene& scene, const formula::FormulaSet& formulas) {
    std::vector<std::string> values(formulas.parameters.size());
    std::ranges::transform(formulas.parameters, values.begin(), [&](const formula::NamedParameter& each) {
        return scene[namedParameter(each.name)].toToml();
    });
    return values;
}

namespace {

Value validateFormula(const Parameter& parameter, const Value& value) {
    if (value.is<bool>() || value.is<Value::List>()) throw InputError("must be {}", parameter.describeValues());
    const std::string text = value.is<std::string>() ? decodeText(value.asString()) : value.toToml();
    const std::string word = lowerCase(trim(text));
    if (isChoice(parameter, word)) return word;
    refuseMisspeltChoice(parameter, word);
    formula::FormulaSet formulas;
    formula::parse(text, *parameter.symbols, formulas);
    return std::string(trim(text));
}

std::string describeFormula(const Parameter& parameter) {
    return (parameter.choices.empty() ? "" : join(parameter.choices, ", ") + ", or ") + "an expression";
}

void parseFormula(const Parameter& parameter, const Value& value, formula::FormulaSet& formulas) {
    if (!isChoice(parameter, value.asString())) formula::parse(value.asString(), *parameter.symbols, formulas);
}

}  // namespace

const ValueType types::expression{
    .validate = validateFormula, .describe = describeFormula, .parseFormulas = parseFormula, .keepsDigits = true};

}  // namespace descant
