#include "import/locations/kfr_formula.h"

#include <algorithm>
#include <array>
#include <optional>

#include "families/escape/model/formula.h"
#include "families/escape/model/parameters.h"
#include "import/locations/location.h"
#include "math/big_float.h"

namespace descant::kfr {
namespace {

using location::Step;

/// Applies an operator, "abs x,abs y,neg x,neg y,power,factor re,factor im". Returns nothing if its factor is 0.
std::optional<Step> applyOperator(Step value, std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() != 7) throw InputError("{} is no operator of a hybrid", inQuotes(text));
    const auto boolAt = [&](std::size_t index) { return parseInteger(parts[index]) != 0; };
    value.fold({boolAt(0), boolAt(1), boolAt(2), boolAt(3)}).raise(parseInteger(parts[4]));
    const glm::dvec2 factor(parseReal(parts[5]), parseReal(parts[6]));
    if (factor == glm::dvec2(0, 0)) return std::nullopt;
    if (factor == glm::dvec2(1, 0)) return value;
    // Kalles Fraktaler stores the factor as doubles, so their exact values are written out.
    const auto exactly = [](double part) { return BigFloat(FloatExp(part), 53).toText(120); };
    return value.multiply(Step(fmt::format("{} + {}i", exactly(factor.x), exactly(factor.y))));
}

/// Applies a hybrid's line, "operator;operator;how", where `how` is 0 to 3 for +, -, * and /.
Step applyLine(const Step& value, std::string_view line) {
    const auto parts = split(line, ';');
    const long long how = parts.size() == 3 ? parseInteger(parts[2]) : -1;
    if (how < 0 || how > 3) throw InputError("{} is no line of a hybrid", inQuotes(line));
    const std::optional<Step> first = applyOperator(value, parts[0]);
    const std::optional<Step> second = applyOperator(value, parts[1]);
    if (first && !second && how <= 1) return *first;
    return Step(fmt::format("{} {} {}", first ? first->text() : "0", "+-*/"[how], second ? second->text() : "0"));
}

/// A hybrid is "loop start/stanza/...", and a stanza "repeats|line|...".
std::vector<Step> stepsOfHybrid(const std::string& hybrid) {
    const auto stanzas = split(hybrid, '/');
    if (stanzas.size() < 2) throw InputError("{} is no hybrid", inQuotes(hybrid));
    if (parseInteger(stanzas.front()) != 0) location::rejectFormula("a hybrid whose loop starts after its first group");
    std::vector<Step> steps;
    for (const std::string_view stanza : std::span(stanzas).subspan(1)) {
        const auto lines = split(stanza, '|');
        Step step;
        for (const std::string_view line : std::span(lines).subspan(1)) step = applyLine(step, line);
        const long long repeats = stanzas.size() == 2 ? 1 : parseInteger(lines.front());
        if (repeats < 1 || steps.size() + static_cast<std::size_t>(repeats) > formula::maxPhases) {
            throw InputError("a hybrid's loop may have from 1 to {} steps", formula::maxPhases);
        }
        steps.insert(steps.end(), static_cast<std::size_t>(repeats), step);
    }
    return steps;
}

Step stepOfType(long long type, long long power) {
    // Each type has the folds that apply before the power, and those that apply after it.
    constexpr auto types = std::to_array<std::array<location::Folds, 2>>({
        {},                                                // Mandelbrot
        {{{.absX = true, .absY = true}}},                  // Burning Ship
        {{{}, {.absX = true, .absY = true}}},              // Buffalo
        {{{}, {.absX = true}}},                            // Celtic
        {{{.negY = true}}},                                // Mandelbar
        {{{.negY = true}, {.absX = true}}},                // Mandelbar Celtic
        {{{.absX = true, .negY = true}}},                  // Perpendicular Mandelbrot
        {{{.absY = true, .negY = true}}},                  // Perpendicular Burning Ship
        {{{.absX = true, .negY = true}, {.absX = true}}},  // Perpendicular Celtic
        {{{.absY = true, .negY = true}, {.absX = true}}},  // Perpendicular Buffalo
    });
    if (type < 0 || type >= std::ssize(types)) location::rejectFormula(fmt::format("Kalles Fraktaler's type {}", type));
    const auto& [before, after] = types[static_cast<std::size_t>(type)];
    return Step().fold(before).raise(type >= 5 ? 2 : power).fold(after);
}

void readBailout(const Fields& fields, Scene& scene) {
    const long long preset = fields.integer("BailoutRadiusPreset", fields.integer("SmoothMethod", 0));
    const auto power = static_cast<double>(escape::Formula::of(scene).power);
    scene.set(params::escapeBailout, preset == 1 ? 2 : 10000);
    if (preset == 2) scene.set(params::escapeBailout, std::exp2(1 / (power - 1)));
    if (preset == 3)
        fields.withValue("BailoutRadiusCustom",
                         [&](const std::string& text) { scene.set(params::escapeBailout, text); });
}

}  // namespace

void readFormula(const Fields& fields, Scene& scene) {
    if (fields.integer("UseHybridFormula", 0) != 0 && fields.has("HybridFormula")) {
        fields.withValue("HybridFormula",
                         [&](const std::string& text) { location::setFormula(scene, stepsOfHybrid(text)); });
    } else {
        const long long power = std::clamp(fields.integer("Power", 2), 2LL, 70LL);
        location::setFormula(scene, std::array{stepOfType(0, power)});
        fields.withValue("FractalType", [&](const std::string& text) {
            location::setFormula(scene, std::array{stepOfType(parseInteger(text), power)});
        });
    }
    const auto require = [&](const char* key, double value, const char* description) {
        fields.withValue(key, [&](const std::string& text) {
            if (parseReal(text) != value) location::rejectFormula(description);
        });
    };
    require("SeedR", 0, "one where z does not start at 0");
    require("SeedI", 0, "one where z does not start at 0");
    readBailout(fields, scene);
}

}  // namespace descant::kfr
