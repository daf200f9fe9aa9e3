#include "import/locations/fraktaler.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "import/locations/location.h"
#include "math/big_float.h"
#include "math/decimal.h"

namespace descant {
namespace {

using location::Step;

bool boolOf(const Value& value) {
    if (!value.is<bool>()) throw InputError("must be true or false");
    return value.asBool();
}

/// A rotation as a complex factor. Fraktaler 3 computes it in floats, and deep locations need exactly those values.
Step rotationOf(std::string_view degrees) {
    const float radians = static_cast<float>(std::fmod(parseReal(degrees), 1e9)) * std::numbers::pi_v<float> / 180;
    const auto exactly = [](float part) { return BigFloat(FloatExp(part), 24).toText(120); };
    const float sine = std::sin(radians);
    return Step(fmt::format("{} {} {}i", exactly(std::cos(radians)), sine < 0 ? '-' : '+', exactly(std::abs(sine))));
}

Step stepOfOpcodes(const std::string& program) {
    Step step;
    Step stored;
    bool hasAdded = false;
    const std::string words = lowerCase(replaceAll(replaceAll(program, "\n", " "), "\t", " "));
    for (const std::string_view word : split(words, ' ')) {
        if (word.empty()) continue;
        if (std::exchange(hasAdded, word == "add")) throw InputError("\"add\" must come last");
        const location::Folds folds{word == "absx", word == "absy", word == "negx", word == "negy"};
        if (word == "store") {
            stored = step;
        } else if (word == "sqr" || word == "mul") {
            word == "sqr" ? step.raise(2) : step.multiply(stored);
        } else if (word.starts_with("rot{") && word.ends_with('}')) {
            step.multiply(rotationOf(word.substr(4, word.size() - 5)));
        } else if (folds == location::Folds{} && !hasAdded) {
            throw InputError("{} is no opcode", inQuotes(word));
        }
        step.fold(folds);
    }
    return step;
}

Step stepOfTable(const std::string& name, const std::vector<TomlEntry>& fields) {
    location::Folds folds;
    withEntry(fields, name + ".abs_x", [&](const Value& value) { folds.absX = boolOf(value); });
    withEntry(fields, name + ".abs_y", [&](const Value& value) { folds.absY = boolOf(value); });
    withEntry(fields, name + ".neg_x", [&](const Value& value) { folds.negX = boolOf(value); });
    withEntry(fields, name + ".neg_y", [&](const Value& value) { folds.negY = boolOf(value); });
    Step step = Step().fold(folds).raise(2);
    withEntry(fields, name + ".power",
              [&](const Value& value) { step = Step().fold(folds).raise(parseInteger(value.decimal())); });
    withEntry(fields, name + ".opcodes", [&](const Value& value) {
        step = stepOfOpcodes(value.is<std::string>() ? value.asString() : value.toToml());
    });
    return step;
}

void readFormula(const std::vector<TomlEntry>& entries, Scene& scene) {
    // The tables are sorted by name length first, which puts formula[9] before formula[10].
    std::map<std::pair<std::size_t, std::string>, std::vector<TomlEntry>> tables;
    for (const TomlEntry& entry : entries) {
        const std::string name = entry.key.substr(0, entry.key.find('.'));
        if (name.starts_with("formula")) tables[{name.size(), name}].push_back(entry);
    }
    std::vector<Step> steps;
    steps.reserve(tables.size());
    for (const auto& [name, fields] : tables) steps.push_back(stepOfTable(name.second, fields));
    if (!steps.empty()) location::setFormula(scene, steps);
}

bool looksLikeFraktaler(const std::vector<TomlEntry>& entries) {
    constexpr auto known = std::to_array<std::string_view>(
        {"location.real", "location.imag", "location.zoom", "bailout.iterations", "bailout.escape_radius",
         "bailout.maximum_reference_iterations", "bailout.maximum_perturb_iterations", "transform.rotate",
         "transform.reflect", "transform.stretch_amount", "transform.stretch_angle", "transform.exponential_map"});
    constexpr auto formulaSuffixes =
        std::to_array<std::string_view>({"]", ".power", ".opcodes", ".abs_x", ".abs_y", ".neg_x", ".neg_y"});
    return std::ranges::any_of(entries, [&](const TomlEntry& entry) {
        if (entry.key == "program") return lowerCase(entry.value.toToml()).find("fraktaler") != std::string::npos;
        const auto endsKey = [&](std::string_view suffix) { return entry.key.ends_with(suffix); };
        return std::ranges::count(known, entry.key) != 0 ||
               (entry.key.starts_with("formula[") && std::ranges::any_of(formulaSuffixes, endsKey));
    });
}

Opened readFraktaler(const std::vector<TomlEntry>& entries) {
    Opened opened{location::blankScene()};
    Scene& scene = opened.scene;
    readFormula(entries, scene);

    const auto copy = [&](const char* key, const Parameter& parameter) {
        withEntry(entries, key, [&](const Value& value) { scene.set(parameter, value); });
    };
    scene.set(params::escapeIterations, 1024);
    scene.set(params::escapeBailout, 625);
    copy("location.real", params::viewX);
    copy("location.imag", params::viewY);
    copy("bailout.escape_radius", params::escapeBailout);
    copy("transform.reflect", params::viewMirror);
    copy("transform.rotate", params::viewRotation);
    copy("transform.stretch_angle", params::viewStretchAngle);
    if (scene[params::viewMirror]) scene.set(params::viewRotation, -scene[params::viewRotation]);
    withEntry(entries, "location.zoom", [&](const Value& value) { location::setZoom(scene, value.decimal()); });
    withEntry(entries, "transform.stretch_amount", [&](const Value& value) {
        scene.set(params::viewStretch, std::exp2(std::clamp(parseReal(value.decimal()) / 100, -100.0, 100.0)));
    });
    withEntry(entries, "bailout.iterations",
              [&](const Value& value) { location::setIterations(opened, parseInteger(value.decimal())); });

    withEntry(entries, "transform.exponential_map", [&](const Value& value) {
        if (boolOf(value)) opened.notices.emplace_back("the exponential map was left out; this is the flat view");
    });
    if (std::ranges::any_of(entries, [](const TomlEntry& entry) { return entry.key.starts_with("colour."); })) {
        opened.notices.emplace_back("the file's colours were left out");
    }
    return opened;
}

}  // namespace

Importer fraktalerImporter() {
    return {"fraktaler",
            {{".toml"}},
            [](ImportInput& input) { return input.undeclaredToml() != nullptr && looksLikeFraktaler(*input.toml()); },
            [](ImportInput& input) {
                return Contents{.openSingle = [keys = *input.toml()] { return readFraktaler(keys); }};
            }};
}

}  // namespace descant
