#include "import/fraktaler.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"
#include "families/escape/keys.h"
#include "import/location.h"

namespace descant {
namespace {

using location::Step;

bool flagOf(const Value& value) {
    if (!value.is<bool>()) throw InputError("must be true or false");
    return value.flag();
}

template <class Use>
void with(const TomlEntry* entry, const Use& use) {
    if (entry != nullptr) blaming(fmt::format("line {}: {}", entry->line, entry->key), [&] { use(entry->value); });
}

/// A program is a Step if all its folds come before its products.
Step stepOfOpcodes(const std::string& program) {
    Step step{.power = 1};
    long long stored = 1;
    bool storedIsUnfolded = true;
    const std::string words = replaceAll(program, "\n", " ");
    for (const std::string_view word : split(trim(words), ' ')) {
        const bool unraised = step.power == 1;
        const bool folded = step.absX || step.absY || step.negX || step.negY;
        if (unraised && (word == "absx" || word == "absy")) {
            (word == "absx" ? step.absX : step.absY) = true;
            (word == "absx" ? step.negX : step.negY) = false;
            storedIsUnfolded = true;
        } else if (unraised && (word == "negx" || word == "negy")) {
            bool& negated = word == "negx" ? step.negX : step.negY;
            negated = !negated;
            storedIsUnfolded = true;
        } else if (word == "store") {
            stored = step.power;
            storedIsUnfolded = false;
        } else if (step.power <= 64 && (word == "sqr" || (word == "mul" && !(folded && storedIsUnfolded)))) {
            step.power += word == "sqr" ? step.power : stored;
        } else if (word != "add" && !word.empty()) {
            return {.program = program};
        }
    }
    return step;
}

void readFormula(const std::vector<TomlEntry>& entries, Scene& scene) {
    std::map<std::string, std::vector<TomlEntry>> tables;
    for (const TomlEntry& entry : entries) {
        if (entry.key.starts_with("formula")) tables[entry.key.substr(0, entry.key.find('.'))].push_back(entry);
    }
    std::vector<Step> steps;
    std::vector<std::string> names;
    for (const auto& [name, fields] : tables) {
        const auto field = [&, &name = name, &fields = fields](const char* key) {
            return findEntry(fields, name + key);
        };
        Step step;
        with(field(".abs_x"), [&](const Value& value) { step.absX = flagOf(value); });
        with(field(".abs_y"), [&](const Value& value) { step.absY = flagOf(value); });
        with(field(".neg_x"), [&](const Value& value) { step.negX = flagOf(value); });
        with(field(".neg_y"), [&](const Value& value) { step.negY = flagOf(value); });
        with(field(".power"), [&](const Value& value) { step.power = parseWhole(value.decimal()); });
        with(field(".opcodes"), [&](const Value& value) {
            step = stepOfOpcodes(value.is<std::string>() ? value.text() : value.toToml());
        });
        if (std::ranges::find(steps, step) != steps.end() || steps.size() == 8) continue;
        steps.push_back(step);
        names.push_back(location::nameOf(step));
    }
    if (steps.size() > 1) location::refuseFormula("a hybrid of " + join(names, " and "));
    if (!steps.empty()) location::setFormula(scene, steps.front());
}

}  // namespace

bool looksLikeFraktaler(const std::vector<TomlEntry>& entries) {
    if (findEntry(entries, "format") != nullptr || findEntry(entries, "family") != nullptr) return false;
    return std::ranges::any_of(entries, [](const TomlEntry& entry) {
        return std::ranges::any_of(std::array{"program", "location.", "bailout.", "transform.", "formula["},
                                   [&](const char* start) { return entry.key.starts_with(start); });
    });
}

Opened readFraktaler(const std::vector<TomlEntry>& entries) {
    Opened opened{location::blankScene()};
    Scene& scene = opened.scene;
    readFormula(entries, scene);

    const auto copy = [&](const char* key, const Parameter& parameter) {
        with(findEntry(entries, key), [&](const Value& value) { scene.set(parameter, value); });
    };
    scene.set(keys::escapeIterations, 1024);
    scene.set(keys::escapeBailout, 625);
    copy("location.real", keys::viewX);
    copy("location.imag", keys::viewY);
    copy("bailout.escape_radius", keys::escapeBailout);
    copy("transform.reflect", keys::viewMirror);
    copy("transform.rotate", keys::viewRotation);
    copy("transform.stretch_angle", keys::viewStretchAngle);
    if (scene[keys::viewMirror].flag()) scene.set(keys::viewRotation, -scene[keys::viewRotation].real());
    with(findEntry(entries, "location.zoom"), [&](const Value& value) { location::setZoom(scene, value.decimal()); });
    with(findEntry(entries, "transform.stretch_amount"), [&](const Value& value) {
        scene.set(keys::viewStretch, std::exp2(std::clamp(parseReal(value.decimal()) / 100, -100.0, 100.0)));
    });
    with(findEntry(entries, "bailout.iterations"), [&](const Value& value) {
        const long long count = parseWhole(value.decimal());
        if (count > keys::maxIterations)
            opened.notices.push_back("iterations were lowered to " + grouped(keys::maxIterations));
        scene.set(keys::escapeIterations, std::min(count, keys::maxIterations));
    });

    with(findEntry(entries, "transform.exponential_map"), [&](const Value& value) {
        if (flagOf(value)) opened.notices.emplace_back("the exponential map was left out; this is the flat view");
    });
    if (std::ranges::any_of(entries, [](const TomlEntry& entry) { return entry.key.starts_with("colour."); })) {
        opened.notices.emplace_back("the file's colours were left out");
    }
    return opened;
}

}  // namespace descant
