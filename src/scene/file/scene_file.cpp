#include "scene/file/scene_file.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/initial_framing.h"
#include "scene/file/animation_file.h"
#include "scene/toml/toml_repair.h"
#include "scene/types/formula.h"
#include "scene/view/framing.h"

namespace descant {
namespace {

std::string lineContext(const TomlEntry& entry) {
    return fmt::format("line {}", entry.line);
}

void checkFormat(const Value& value) {
    const long long format = withErrorContext("format", [&] { return parseInteger(value.decimal()); });
    if (format > sceneFormat) {
        throw InputError("this scene has format {}, from a newer Descant; this one reads up to format {}", format,
                         sceneFormat);
    }
    if (format < 1) throw InputError("format: must be {}, not {}", sceneFormat, format);
}

const Schema& findSchema(const Value& family, std::span<const Schema* const> schemas) {
    const std::string name = family.is<std::string>() ? lowerCase(family.asString()) : family.toToml();
    std::vector<std::string> names;
    for (const Schema* schema : schemas) {
        if (schema->name == name) return *schema;
        names.push_back(schema->name);
    }
    throw InputError("family: must be one of {}, not {}{}", join(names, ", "), inQuotes(name), suggestion(name, names));
}

/// Throws InputError if the key belongs only to another family. The usual cause is a forgotten `family` line.
void refuseKeyOfOtherFamily(std::string_view key, const Schema& own, std::span<const Schema* const> schemas) {
    const auto declares = [&](const Schema* schema) {
        return std::ranges::count(schema->parameters, key, &Parameter::key) != 0;
    };
    const auto other = std::ranges::find_if(schemas, declares);
    if (other == schemas.end() || declares(&own)) return;
    throw InputError("{} is not a key of the family {}; it needs family = {} at the top", inQuotes(key), own.name,
                     stringLiteral((*other)->name));
}

/// Gives the scene an item for each [[group]] table. Keys such as "layer[0].opacity" become "layer.1.opacity", and the
/// entries that only mark an empty table are removed.
void addItems(Scene& scene, std::vector<TomlEntry>& entries) {
    for (const ParameterGroup* group : scene.schema().groups) {
        const auto tableOf = [&](std::size_t index) { return fmt::format("{}[{}]", group->name, index); };
        for (std::size_t index = 0;; ++index) {
            const auto isInTable = [&](const TomlEntry& entry) { return entry.key.starts_with(tableOf(index)); };
            const auto first = std::ranges::find_if(entries, isInTable);
            if (first == entries.end()) break;
            withErrorContext(lineContext(*first), [&] { scene.addItem(*group); });
            std::erase_if(entries, [&](const TomlEntry& entry) { return entry.key == tableOf(index); });
            for (TomlEntry& entry : entries) {
                if (isInTable(entry))
                    entry.key.replace(0, tableOf(index).size(), fmt::format("{}.{}", group->name, index + 1));
            }
        }
    }
}

/// The line that begins a TOML table, given its name as Parameter::table returns it.
std::string tableHeader(const Schema& schema, const std::string& table) {
    for (const ParameterGroup* group : schema.groups) {
        if (table.starts_with(group->name + ".")) return fmt::format("[[{}]]", group->name);
    }
    return fmt::format("[{}]", table);
}

}  // namespace

std::string keyOf(std::string_view assignment) {
    return lowerCase(trim(withAsciiPunctuation(assignment.substr(0, assignment.find('=')))));
}

Scene readScene(std::vector<TomlEntry> entries, std::span<const Schema* const> schemas) {
    if (entries.empty()) throw InputError("there is no scene in it");
    const TomlEntry* format = findEntry(entries, "format");
    if (format != nullptr) withErrorContext(lineContext(*format), [&] { checkFormat(format->value); });
    const TomlEntry* family = findEntry(entries, "family");
    const Schema* schema = schemas.front();
    if (family != nullptr)
        schema = withErrorContext(lineContext(*family), [&] { return &findSchema(family->value, schemas); });

    Scene scene(*schema);
    addItems(scene, entries);
    for (const bool first : {true, false}) {
        for (const TomlEntry& entry : entries) {
            if (entry.key == "format" || entry.key == "family" || belongsToAnimation(entry)) continue;
            if (schema->affectsOthers(entry.key) != first) continue;
            withErrorContext(lineContext(entry), [&] {
                refuseKeyOfOtherFamily(entry.key, *schema, schemas);
                scene.set(scene.find(entry.key), entry.value);
            });
        }
    }
    for (const NameInUse& use : namesInUse(scene)) {
        const auto isGiven = [&](const TomlEntry& entry) { return lowerCase(entry.key) == use.parameter->key; };
        if (std::ranges::none_of(entries, isGiven)) {
            withErrorContext(lineContext(*findEntry(entries, use.formula->key)), [&] { refuseUnset(use); });
        }
    }
    const auto isGiven = [&](const Parameter& parameter) { return findEntry(entries, parameter.key) != nullptr; };
    scene.animation() = readAnimation(entries, scene);
    frameWhereUnset(scene, isGiven);
    if (scene.animation().empty()) return scene;

    // The animation is read again, because it may start from the view that was just framed.
    scene.animation() = readAnimation(entries, scene);
    // If the file also sets a keyframed parameter directly, that value wins: it is what the author last saw.
    Scene still = evaluatedAt(scene, scene[params::animationStill]);
    for (const Parameter* parameter : scene.animation().keyedParameters()) {
        const bool stays = isGiven(*parameter) && !scene.animation().oscillates(*parameter) && still.has(*parameter);
        if (stays && still[*parameter] != scene[*parameter]) still.set(*parameter, scene[*parameter]);
    }
    if (still.has(params::viewFit) && isGiven(params::viewFit)) still.set(params::viewFit, scene[params::viewFit]);
    return still;
}

std::string writeScene(const Scene& scene) {
    std::string text = fmt::format("format = {}\nfamily = {}\n", sceneFormat, stringLiteral(scene.schema().name));
    std::string table;
    for (const Parameter* parameter : scene.parameters()) {
        const auto& oscillators = scene.animation().oscillators;
        const auto oscillator = std::ranges::find(oscillators, parameter, &Oscillator::parameter);
        const Value& value = oscillator == oscillators.end() ? scene[*parameter] : oscillator->centre;
        const bool isSet = value != Value(Value::List{}) && value != Value("");
        if (parameter->table() != table) {
            // A table is left out if nothing in it is set, but an item of a list must keep its place.
            const std::string header = tableHeader(scene.schema(), parameter->table());
            if (!isSet && !header.starts_with("[[")) continue;
            table = parameter->table();
            text += fmt::format("\n{}\n", header);
        }
        if (!isSet) continue;
        text += fmt::format("{} = {}\n", parameter->key.substr(table.empty() ? 0 : table.size() + 1), value.toToml());
    }
    return text + writeAnimation(scene);
}

void applyAssignment(Scene& scene, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) throw InputError("{} is not KEY=VALUE", inQuotes(assignment));
    const std::string key = keyOf(assignment);
    const std::string bare(trim(assignment.substr(equals + 1)));
    const Value value = readTomlValue(bare).value_or(bare);
    if (key == "format") {
        checkFormat(value);
    } else if (key == "family") {
        if (!value.is<std::string>() || lowerCase(value.asString()) != scene.schema().name)
            throw InputError("family: start from a scene of the family you want");
    } else {
        const Parameter& parameter = scene.find(key);
        const bool bareNumber = value.is<double>() || value.is<long long>();
        orWithDecimalCommas(bare, [&](std::string_view text) {
            setForAllTime(scene, parameter,
                          parameter.type->keepsDigits && bareNumber ? Value(bare)
                                                                    : readTomlValue(text).value_or(std::string(text)));
        });
    }
}

void applyAssignments(Scene& scene, std::span<const std::string> assignments) {
    const Scene before = scene;
    for (const bool first : {true, false}) {
        for (const std::string_view assignment : assignments) {
            if (scene.schema().affectsOthers(keyOf(assignment)) == first) applyAssignment(scene, assignment);
        }
    }
    for (const NameInUse& use : namesInUse(scene)) {
        const auto isGiven = [&](std::string_view each) { return keyOf(each) == use.parameter->key; };
        if (!before.has(*use.parameter) && std::ranges::none_of(assignments, isGiven)) refuseUnset(use);
    }
    keepFramed(scene, before);
}

std::string describeParameters(std::span<const Parameter* const> parameters) {
    std::string text = "| Key | Default | Takes | Meaning |\n|---|---|---|---|\n";
    for (const Parameter* parameter : parameters) {
        text += fmt::format("| `{}` | `{}` | {} | {} |\n", parameter->key,
                            replaceAll(parameter->defaultValue.toToml(), "|", "\\|"), parameter->describeValues(),
                            replaceAll(parameter->help, "|", "\\|"));
    }
    return text;
}

}  // namespace descant
