#include "import/locations/rust_fractal.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "import/locations/location.h"
#include "import/palettes/palette_file.h"
#include "math/decimal.h"

namespace descant {
namespace {

void readRustFractalFormula(const std::vector<TomlEntry>& entries, Scene& scene) {
    withEntry(entries, "fractal_type", [&](const Value& value) {
        const std::string name = value.is<std::string>() ? lowerCase(value.asString()) : value.toToml();
        if (name != "mandelbrot" && name != "burningship") location::rejectFormula("rust-fractal's " + inQuotes(name));
        scene.set(params::escapeFormula, name == "mandelbrot" ? name : "burning-ship");
    });
    withEntry(entries, "fractal_power", [&](const Value& value) { scene.set(params::escapePower, value); });
}

bool hasRustFractalPalette(const std::vector<TomlEntry>& entries) {
    const TomlEntry* palette = findEntry(entries, "palette");
    return palette != nullptr && palette->value.is<Value::List>() && !palette->value.asList().empty() &&
           !palette->value.asList().front().is<Value::List>();
}

Value readRustFractalPalette(const std::vector<TomlEntry>& entries) {
    std::vector<glm::ivec3> colours;
    withEntry(entries, "palette", [&](const Value& value) {
        const Value::List& levels = value.asList();
        if (levels.size() % 3 != 0) throw InputError("needs three numbers for each colour, and has {}", levels.size());
        const auto levelAt = [&](std::size_t at) { return std::clamp(parseInteger(levels[at].decimal()), 0LL, 255LL); };
        for (std::size_t at = 0; at < levels.size(); at += 3)
            colours.emplace_back(levelAt(at), levelAt(at + 1), levelAt(at + 2));
    });
    // A file may close the cycle by repeating its first colour.
    if (colours.size() > 1 && colours.back() == colours.front()) colours.pop_back();
    return evenPalette(colours);
}

/// rust-fractal's palette repeats after a fixed number of iterations, which is Descant's linear scale.
void readRustFractalColours(const std::vector<TomlEntry>& entries, Scene& scene) {
    constexpr double countsInCycleAtDensityOne = 64;
    double span = 100;
    withEntry(entries, "palette_iteration_span", [&](const Value& value) { span = parseReal(value.decimal()); });
    scene.set(params::palette, readRustFractalPalette(entries));
    scene.set(params::colourScale, "linear");
    scene.set(params::colourDensity, std::clamp(countsInCycleAtDensityOne / std::max(span, 1e-9),
                                                params::colourDensity.minimum, params::colourDensity.maximum));
    withEntry(entries, "palette_offset", [&](const Value& value) { scene.set(params::colourOffset, value); });
}

bool looksLikeRustFractal(const std::vector<TomlEntry>& entries) {
    return findEntry(entries, "real") != nullptr || findEntry(entries, "imag") != nullptr;
}

Opened readRustFractal(const std::vector<TomlEntry>& entries) {
    constexpr int defaultIterations = 1000;
    for (const char* key : {"real", "imag", "zoom"}) {
        if (findEntry(entries, key) == nullptr)
            throw InputError("a location of rust-fractal needs real, imag and zoom, and this has no {}", key);
    }
    Opened opened{location::blankScene()};
    Scene& scene = opened.scene;
    readRustFractalFormula(entries, scene);
    scene.set(params::viewMirror, true);  // rust-fractal's imaginary axis points down.
    scene.set(params::escapeIterations, defaultIterations);
    withEntry(entries, "real", [&](const Value& value) { scene.set(params::viewX, value); });
    withEntry(entries, "imag", [&](const Value& value) { scene.set(params::viewY, value); });
    withEntry(entries, "zoom", [&](const Value& value) { location::setZoom(scene, value.decimal()); });
    withEntry(entries, "rotate", [&](const Value& value) { scene.set(params::viewRotation, value); });
    withEntry(entries, "iterations",
              [&](const Value& value) { location::setIterations(opened, parseInteger(value.decimal())); });
    if (hasRustFractalPalette(entries)) readRustFractalColours(entries, scene);
    return opened;
}

}  // namespace

Importer rustFractalImporter() {
    const auto probe = [](ImportInput& input) {
        const std::vector<TomlEntry>* keys = input.undeclaredToml();
        return keys != nullptr && (looksLikeRustFractal(*keys) || hasRustFractalPalette(*keys));
    };
    const auto read = [](ImportInput& input) -> Contents {
        const std::vector<TomlEntry>& keys = *input.toml();
        if (looksLikeRustFractal(keys)) return {.openSingle = [keys] { return readRustFractal(keys); }};
        return recolourings(onePalette([keys] { return readRustFractalPalette(keys); }), input.current);
    };
    return {"rust-fractal", {{".toml"}}, probe, read};
}

}  // namespace descant
