#include "scene/types/formula.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "base/text.h"
#include "base/text_encoding.h"
#include "families/curves/syntax/lsystem_parser.h"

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

const Parameter& namedParameter(const std::string& name) {
    static std::mutex mutex;
    // Never destroyed, because workers may still hold scenes as the program ends.
    static auto& known = *new std::map<std::string, Parameter>;
    const std::scoped_lock lock(mutex);
    const auto [found, isNew] = known.try_emplace(name);
    if (isNew) {
        found->second = {.key = std::string(namedPrefix) + name,
                         .label = name,
                         .defaultValue = 1.0,
                         .minimum = -1e100,
                         .maximum = 1e100,
                         .softRange = {-2, 2},
                         .interpolation = Interpolation::Linear,
                         .visibility = Visibility::Main,
                         .help = "A number that the formula names. The field takes values past the slider's ends."};
    }
    return found->second;
}

std::vector<NameInUse> namesIn(const Scene& scene, const Parameter& parameter) {
    std::vector<NameInUse> uses;
    if (!parameter.holdsFormulas()) return uses;
    formula::FormulaSet formulas;
    if (parameter.type == Type::Axiom) turtle::parseAxiom(scene[parameter], formulas);
    if (parameter.type == Type::Rules) turtle::parseRules(scene[parameter], formulas);
    if (parameter.type == Type::Formula && !isChoice(parameter, scene[parameter].asString()))
        formula::parse(scene[parameter].asString(), *parameter.symbols, formulas);
    for (const auto& [name, column] : formulas.parameters) uses.push_back({&namedParameter(name), &parameter, column});
    return uses;
}

std::vector<NameInUse> namesInUse(const Scene& scene) {
    std::vector<NameInUse> uses;
    for (const Parameter* parameter : scene.schema().parameters) {
        for (const NameInUse& use : namesIn(scene, *parameter)) {
            if (std::ranges::count(uses, use.parameter, &NameInUse::parameter) == 0) uses.push_back(use);
        }
    }
    return uses;
}

void refuseUnset(const NameInUse& use) {
    throw InputError("{}: column {}: {} is unknown; if it is a parameter, give {} a value", use.formula->key,
                     use.column, inQuotes(use.parameter->label), use.parameter->key);
}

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

}  // namespace descant
