#include "import/kalles_fraktaler.h"

#include <algorithm>
#include <array>
#include <glm/trigonometric.hpp>
#include <map>

#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"
#include "families/escape/keys.h"
#include "import/location.h"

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

/// A hybrid is "loop start/stanza/...", a stanza "repeats|line|...", and a line "operator;operator;how they combine".
/// It is plain if it has one line whose second operator is unused.
location::Step plainStepOf(const std::string& hybrid) {
    const auto stanzas = split(hybrid, '/');
    const auto lines = split(stanzas.back(), '|');
    const auto operators = split(lines.back(), ';');
    const auto first = split(operators.front(), ',');
    const auto second = split(operators.size() == 3 ? operators[1] : "", ',');
    const bool plain = stanzas.size() == 2 && lines.size() == 2 && first.size() == 7 && second.size() == 7 &&
                       parseReal(first[5]) == 1 && parseReal(first[6]) == 0 && parseReal(second[5]) == 0 &&
                       parseReal(second[6]) == 0 && parseWhole(operators[2]) <= 1;
    if (!plain) location::refuseFormula("the hybrid " + inQuotes(hybrid));
    const auto flag = [&](std::size_t index) { return parseWhole(first[index]) != 0; };
    return {flag(0), flag(1), flag(2), flag(3), parseWhole(first[4])};
}

location::Step stepOfType(long long type, long long power) {
    constexpr std::array names{"Mandelbrot",
                               "Burning Ship",
                               "Buffalo",
                               "Celtic",
                               "Mandelbar",
                               "Mandelbar Celtic",
                               "Perpendicular Mandelbrot",
                               "Perpendicular Burning Ship",
                               "Perpendicular Celtic",
                               "Perpendicular Buffalo"};
    if (type == 0 || type == 1 || type == 4)
        return {.absX = type == 1, .absY = type == 1, .negY = type == 4, .power = power};
    const bool named = type >= 0 && type < std::ssize(names);
    location::refuseFormula(named ? names[static_cast<std::size_t>(type)]
                                  : fmt::format("Kalles Fraktaler's type {}", type));
}

void readFormula(const Fields& fields, Scene& scene) {
    if (fields.whole("UseHybridFormula", 0) != 0 && fields.has("HybridFormula")) {
        fields.with("HybridFormula", [&](const std::string& text) { location::setFormula(scene, plainStepOf(text)); });
    } else {
        fields.with("Power",
                    [&](const std::string& text) { scene.set(keys::escapePower, std::max(parseWhole(text), 2LL)); });
        fields.with("FractalType", [&](const std::string& text) {
            location::setFormula(scene, stepOfType(parseWhole(text), scene[keys::escapePower].whole()));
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
    const auto power = static_cast<double>(scene[keys::escapePower].whole());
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

}  // namespace

bool looksLikeKfr(std::string_view text) {
    // Its first field is a word and a colon, which no TOML line begins with.
    for (const std::string_view line : split(text, '\n')) {
        if (trim(line).empty() || trim(line).starts_with('#')) continue;
        const std::size_t end = line.find_first_of(":=[\"'");
        if (end == std::string_view::npos || line[end] != ':') return false;
        const Fields fields(text);
        return std::ranges::any_of(std::array{"Re", "Im", "Zoom", "FractalType", "HybridFormula"},
                                   [&](const char* key) { return fields.has(key); });
    }
    return false;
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
    if (fields.has("Colors")) opened.notices.emplace_back("the file's colours were left out");
    return opened;
}

}  // namespace descant
