#include "import/kalles_fraktaler.h"

#include <algorithm>
#include <array>
#include <glm/trigonometric.hpp>
#include <map>
#include <numbers>

#include "base/big_float.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"
#include "families/escape/formula.h"
#include "families/escape/keys.h"
#include "families/escape/kf_scales.h"
#include "import/location.h"
#include "import/palette_file.h"
#include "scene/gradient.h"

namespace descant {
namespace {

/// The file's "Key: value" lines. The first of a repeated key counts, and an empty value is no value.
class Fields {
public:
    explicit Fields(std::string_view text) {
        int number = 0;
        for (const std::string_view line : split(text, '\n')) {
            ++number;
            const std::size_t colon = line.find(':');
            if (colon == std::string_view::npos || trim(line.substr(colon + 1)).empty()) continue;
            // Letter case is free, because no two keys differ only in it.
            fields_.try_emplace(lowerCase(trim(line.substr(0, colon))),
                                Field{std::string(trim(line.substr(colon + 1))), number});
        }
    }

    [[nodiscard]] bool has(std::string_view key) const { return fields_.contains(lowerCase(key)); }

    /// Calls `use` with the key's value if there is one, and blames the line for its errors.
    template <class Use>
    void with(std::string_view key, const Use& use) const {
        const auto found = fields_.find(lowerCase(key));
        if (found == fields_.end()) return;
        blaming(fmt::format("line {}: {}", found->second.line, key), [&] { use(found->second.value); });
    }

    [[nodiscard]] double real(std::string_view key, double otherwise) const {
        with(key, [&](const std::string& value) { otherwise = parseReal(value); });
        return otherwise;
    }
    [[nodiscard]] long long whole(std::string_view key, long long otherwise) const {
        with(key, [&](const std::string& value) { otherwise = parseWhole(value); });
        return otherwise;
    }

private:
    struct Field {
        std::string value;
        int line;
    };
    std::map<std::string, Field> fields_;
};

using location::Step;

/// An operator is "abs x,abs y,neg x,neg y,power,factor's re,factor's im". Nothing if its factor is 0.
std::optional<Step> operatorOn(Step value, std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() != 7) throw InputError("{} is no operator of a hybrid", inQuotes(text));
    const auto flag = [&](std::size_t index) { return parseWhole(parts[index]) != 0; };
    value.fold({flag(0), flag(1), flag(2), flag(3)}).raise(parseWhole(parts[4]));
    const glm::dvec2 factor(parseReal(parts[5]), parseReal(parts[6]));
    if (factor == glm::dvec2(0, 0)) return std::nullopt;
    if (factor == glm::dvec2(1, 0)) return value;
    // It holds them as doubles.
    const auto exactly = [](double part) { return BigFloat(Wide(part), 53).toText(120); };
    return value.multiply(Step(fmt::format("{} + {}i", exactly(factor.x), exactly(factor.y))));
}

/// A line is "operator;operator;how they combine".
Step lineOn(const Step& value, std::string_view line) {
    const auto parts = split(line, ';');
    const long long how = parts.size() == 3 ? parseWhole(parts[2]) : -1;
    if (how < 0 || how > 3) throw InputError("{} is no line of a hybrid", inQuotes(line));
    const std::optional<Step> first = operatorOn(value, parts[0]);
    const std::optional<Step> second = operatorOn(value, parts[1]);
    if (first && !second && how <= 1) return *first;
    return Step(fmt::format("{} {} {}", first ? first->text() : "0", "+-*/"[how], second ? second->text() : "0"));
}

/// A hybrid is "loop start/stanza/...", and a stanza "repeats|line|...".
std::vector<Step> stepsOfHybrid(const std::string& hybrid) {
    const auto stanzas = split(hybrid, '/');
    if (stanzas.size() < 2) throw InputError("{} is no hybrid", inQuotes(hybrid));
    if (parseWhole(stanzas.front()) != 0) location::refuseFormula("a hybrid whose loop starts after its first group");
    std::vector<Step> steps;
    for (const std::string_view stanza : std::span(stanzas).subspan(1)) {
        const auto lines = split(stanza, '|');
        Step step;
        for (const std::string_view line : std::span(lines).subspan(1)) step = lineOn(step, line);
        const long long repeats = stanzas.size() == 2 ? 1 : parseWhole(lines.front());
        if (repeats < 1 || steps.size() + static_cast<std::size_t>(repeats) > formula::maxSteps) {
            throw InputError("a hybrid's loop may have from 1 to {} steps", formula::maxSteps);
        }
        steps.insert(steps.end(), static_cast<std::size_t>(repeats), step);
    }
    return steps;
}

Step stepOfType(long long type, long long power) {
    // The folds before the power, and after it.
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
    if (type < 0 || type >= std::ssize(types)) location::refuseFormula(fmt::format("Kalles Fraktaler's type {}", type));
    const auto& [before, after] = types[static_cast<std::size_t>(type)];
    return Step().fold(before).raise(type >= 5 ? 2 : power).fold(after);
}

void readFormula(const Fields& fields, Scene& scene) {
    if (fields.whole("UseHybridFormula", 0) != 0 && fields.has("HybridFormula")) {
        fields.with("HybridFormula",
                    [&](const std::string& text) { location::setFormula(scene, stepsOfHybrid(text)); });
    } else {
        const long long power = std::clamp(fields.whole("Power", 2), 2LL, 70LL);
        location::setFormula(scene, std::array{stepOfType(0, power)});
        fields.with("FractalType", [&](const std::string& text) {
            location::setFormula(scene, std::array{stepOfType(parseWhole(text), power)});
        });
    }
    const auto require = [&](const char* key, double value, const char* otherwise) {
        fields.with(key, [&](const std::string& text) {
            if (parseReal(text) != value) location::refuseFormula(otherwise);
        });
    };
    require("SeedR", 0, "one where z does not start at 0");
    require("SeedI", 0, "one where z does not start at 0");
}

void readBailout(const Fields& fields, Scene& scene) {
    const long long preset = fields.whole("BailoutRadiusPreset", fields.whole("SmoothMethod", 0));
    const auto power = static_cast<double>(escape::Formula::of(scene).power);
    scene.set(keys::escapeBailout, preset == 1 ? 2 : 10000);
    if (preset == 2) scene.set(keys::escapeBailout, std::exp2(1 / (power - 1)));
    if (preset == 3)
        fields.with("BailoutRadiusCustom", [&](const std::string& text) { scene.set(keys::escapeBailout, text); });
}

/// Kalles Fraktaler stretches after it turns, and by default its imaginary axis points down.
void readView(const Fields& fields, Scene& scene) {
    fields.with("Re", [&](const std::string& text) { scene.set(keys::viewX, text); });
    fields.with("Im", [&](const std::string& text) { scene.set(keys::viewY, text); });
    const bool up = fields.whole("ImagPointsUp", 0) != 0;
    scene.set(keys::viewMirror, !up);

    double widening = 1;
    if (fields.has("RotateAngle") || fields.has("StretchAmount")) {
        const double turn = fields.real("RotateAngle", 0);
        scene.set(keys::viewRotation, up ? -turn : turn);
        fields.with("StretchAmount", [&](const std::string& text) {
            scene.set(keys::viewStretch, std::exp2(std::clamp(parseReal(text), -100.0, 100.0)));
        });
        if (scene[keys::viewStretch].real() != 1) {
            scene.set(keys::viewStretchAngle, (fields.real("StretchAngle", 0) - turn) * (up ? -1 : 1));
        }
    } else {
        // Files up to version 2.14 give radians, and scale only the width.
        fields.with("Rotate", [&](const std::string& text) {
            scene.set(keys::viewRotation, -glm::degrees(std::fmod(parseReal(text), glm::radians(360.0))));
        });
        fields.with("Ratio", [&](const std::string& text) {
            const double ratio = parseReal(text);
            if (ratio < 1e-9) throw InputError("must be above 0");
            widening = std::sqrt(360 / ratio);
            scene.set(keys::viewStretch, widening);
        });
    }
    fields.with("Zoom", [&](const std::string& text) { location::setZoom(scene, text, widening); });
}

std::vector<glm::ivec3> coloursOf(std::string_view blueFirst) {
    std::vector<std::string_view> parts = split(blueFirst, ',');
    if (trim(parts.back()).empty()) parts.pop_back();
    if (parts.empty() || parts.size() % 3 != 0 || parts.size() > 3 * Gradient::maxStops)
        throw InputError("needs three numbers for each of up to {} colours", Gradient::maxStops);
    const auto channel = [&](std::size_t at) {
        return static_cast<int>(std::clamp(parseWhole(parts[at]), 0LL, 255LL));
    };
    std::vector<glm::ivec3> colours(parts.size() / 3);
    for (std::size_t at = 0; at < colours.size(); ++at)
        colours[at] = {channel(3 * at + 2), channel(3 * at + 1), channel(3 * at)};
    return colours;
}

/// It eases from key to key, so colours between are written out where keys are few.
Value paletteOfKeys(const std::vector<glm::ivec3>& given) {
    const std::size_t between = std::max<std::size_t>(256 / given.size(), 1);
    std::vector<glm::ivec3> colours(between * given.size());
    for (std::size_t at = 0; at < colours.size(); ++at) {
        const double eased =
            (1 - std::cos(std::numbers::pi * static_cast<double>(at % between) / static_cast<double>(between))) / 2;
        colours[at] = glm::round(
            glm::mix(glm::dvec3(given[at / between]), glm::dvec3(given[(at / between + 1) % given.size()]), eased));
    }
    return evenPalette(colours);
}

void readColours(const Fields& fields, Opened& opened) {
    Scene& scene = opened.scene;
    fields.with("Colors", [&](const std::string& text) { scene.set(keys::palette, paletteOfKeys(coloursOf(text))); });
    scene.set(keys::colourInside, "#000000");
    fields.with("InteriorColor", [&](const std::string& text) {
        scene.set(keys::colourInside, colourText(glm::vec3(coloursOf(text).front()) / 255.0F));
    });
    scene.set(keys::colourMethod, fields.whole("Slopes", 0) != 0 ? "relief" : "smooth");
    scene.set(keys::colourOffset, static_cast<double>(fields.whole("ColorOffset", 0) % 1024) / 1024);
    const long long method = fields.whole("ColorMethod", 0);
    const auto* const scale = std::ranges::find(escape::kfScales, method, &escape::KfScale::method);
    if (scale == escape::kfScales.end()) {
        opened.notices.push_back(fmt::format("its colour method {} became the automatic scale", method));
    } else {
        const double divisor = fields.real("IterDiv", 1);
        scene.set(keys::colourScale, scale->name);
        if (scale != escape::kfScales.begin())
            scene.set(keys::colourDensity, std::clamp(scale->divisor / (divisor > 0 ? divisor : 1),
                                                      keys::colourDensity.minimum, keys::colourDensity.maximum));
    }
    for (const char* key : {"MultiColor", "TextureEnabled", "UseOpenGL", "Flat"}) {
        if (fields.whole(key, 0) != 0) opened.notices.push_back(fmt::format("{} was left out", key));
    }
}

}  // namespace

bool looksLikeKfr(std::string_view text) {
    // Its first field is a word and a colon, which no TOML line begins with.
    for (const std::string_view line : split(text, '\n')) {
        if (trim(line).empty() || trim(line).starts_with('#')) continue;
        const std::size_t end = line.find_first_of(":=[\"'");
        if (end == std::string_view::npos || line[end] != ':') return false;
        const Fields fields(text);
        return std::ranges::any_of(std::array{"Re", "Im", "Zoom", "FractalType", "HybridFormula", "Colors"},
                                   [&](const char* key) { return fields.has(key); });
    }
    return false;
}

bool isKfp(std::string_view text) {
    const Fields fields(text);
    return fields.has("Colors") && !fields.has("Re") && looksLikeKfr(text);
}

Opened readKfr(std::string_view text) {
    const Fields fields(text);
    if (fields.has("Re") != fields.has("Im") || (fields.has("Re") && !fields.has("Zoom"))) {
        throw InputError("a location needs all of Re, Im and Zoom; the file may be cut short");
    }
    Opened opened{location::blankScene()};
    readFormula(fields, opened.scene);
    readBailout(fields, opened.scene);
    readView(fields, opened.scene);
    fields.with("Iterations", [&](const std::string& count) {
        const long long limit = std::min(parseWhole(count), keys::maxIterations);
        if (limit != parseWhole(count)) opened.notices.push_back("iterations were lowered to " + grouped(limit));
        opened.scene.set(keys::escapeIterations, limit);
    });
    try {
        Opened coloured = opened;
        if (fields.has("Colors")) readColours(fields, coloured);
        return coloured;
    } catch (const InputError& error) {
        opened.notices.push_back(fmt::format("the file's colours were left out: {}", error.what()));
    }
    return opened;
}

}  // namespace descant
