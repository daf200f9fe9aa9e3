#include "scene/named_parameters.h"

#include <map>
#include <mutex>

#include "base/error.h"
#include "base/text.h"
#include "formula/syntax/parser.h"

namespace descant {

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

std::vector<NameInUse> namesIn(const Parameter& parameter, const Value& value) {
    std::vector<NameInUse> uses;
    if (!parameter.holdsFormulas()) return uses;
    formula::FormulaSet formulas;
    parameter.type->parseFormulas(parameter, value, formulas);
    for (const auto& [name, column] : formulas.parameters) uses.push_back({&namedParameter(name), &parameter, column});
    return uses;
}

std::vector<NameInUse> namesInUse(const Scene& scene) {
    std::vector<NameInUse> uses;
    for (const Parameter* parameter : scene.parameters()) {
        for (const NameInUse& use : namesIn(*parameter, scene[*parameter])) {
            if (std::ranges::count(uses, use.parameter, &NameInUse::parameter) == 0) uses.push_back(use);
        }
    }
    return uses;
}

void refuseUnset(const NameInUse& use) {
    throw InputError("{}: column {}: {} is unknown; if it is a parameter, give {} a value", use.formula->key,
                     use.column, inQuotes(use.parameter->label), use.parameter->key);
}

}  // namespace descant
