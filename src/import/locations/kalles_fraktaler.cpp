#include "import/locations/kalles_fraktaler.h"

#include <algorithm>
#include <array>
#include <glm/trigonometric.hpp>

#include "families/escape/model/parameters.h"
#include "import/locations/kfr_colours.h"
#include "import/locations/kfr_formula.h"
#include "import/locations/location.h"

namespace descant {
namespace {

using kfr::Fields;

/// Kalles Fraktaler stretches after it rotates, and by default its imaginary axis points down.
void readView(const Fields& fields, Scene& scene) {
    fields.withValue("Re", [&](const std::string& text) { scene.set(params::viewX, text); });
    fields.withValue("Im", [&](const std::string& text) { scene.set(params::viewY, text); });
    const bool up = fields.integer("ImagPointsUp", 0) != 0;
    scene.set(params::viewMirror, !up);

    double widening = 1;
    if (fields.has("RotateAngle") || fields.has("StretchAmount")) {
        const double angle = fields.real("RotateAngle", 0);
        scene.set(params::viewRotation, up ? -angle : angle);
        fields.withValue("StretchAmount", [&](const std::string& text) {
            scene.set(params::viewStretch, std::exp2(std::clamp(parseReal(text), -100.0, 100.0)));
        });
        if (scene[params::viewStretch] != 1) {
            scene.set(params::viewStretchAngle, (fields.real("StretchAngle", 0) - angle) * (up ? -1 : 1));
        }
    } else {
        // Files up to version 2.14 give radians, and scale only the width.
        fields.withValue("Rotate", [&](const std::string& text) {
            scene.set(params::viewRotation, -glm::degrees(std::fmod(parseReal(text), glm::radians(360.0))));
        });
        fields.withValue("Ratio", [&](const std::string& text) {
            const double ratio = parseReal(text);
            if (ratio < 1e-9) throw InputError("must be above 0");
            widening = std::sqrt(360 / ratio);
            scene.set(params::viewStretch, widening);
        });
    }
    fields.withValue("Zoom", [&](const std::string& text) { location::setZoom(scene, text, widening); });
}

bool hasKfrColours(std::string_view text) {
    bool isList = false;
    Fields(text).withValue("Colors", [&](const std::string& list) {
        isList = list.front() >= '0' && list.front() <= '9' && list.find(',') != std::string::npos;
    });
    return isList;
}

Opened readKfr(std::string_view text) {
    const Fields fields(text);
    if (fields.has("Re") != fields.has("Im") || (fields.has("Re") && !fields.has("Zoom"))) {
        throw InputError("a location needs all of Re, Im and Zoom; the file may be cut short");
    }
    Opened opened{location::blankScene()};
    readFormula(fields, opened.scene);
    readView(fields, opened.scene);
    fields.withValue("Iterations",
                     [&](const std::string& count) { location::setIterations(opened, parseInteger(count)); });
    if (!fields.has("Re") && !fields.has("Zoom"))
        opened.notices.emplace_back("it has no place, so this is the whole set");
    try {
        Opened coloured = opened;
        if (fields.has("Colors")) readColours(fields, coloured);
        return coloured;
    } catch (const InputError& error) {
        opened.notices.push_back(fmt::format("the file's colours were left out: {}", error.what()));
    }
    return opened;
}

}  // namespace

bool looksLikeKfr(std::string_view text, bool hasKfrExtension) {
    // The first field is a word and a colon, which no TOML line begins with.
    for (const std::string_view line : split(text, '\n')) {
        if (trim(line).empty() || trim(line).starts_with('#')) continue;
        const std::size_t end = line.find_first_of(":=[\"'");
        if (end == std::string_view::npos || line[end] != ':') return false;
        const Fields fields(text);
        const auto has = [&](const char* key) { return fields.has(key); };
        return std::ranges::any_of(std::array{"Re", "Im", "FractalType", "HybridFormula"}, has) ||
               hasKfrColours(text) || (hasKfrExtension && has("Zoom"));
    }
    return false;
}

Importer kallesFraktalerImporter() {
    const auto probe = [](ImportInput& input) {
        return input.text().size() <= maxForeignFileBytes &&
               looksLikeKfr(input.text(), hasExtension(input.path, ".kfr"));
    };
    const auto palettes = [](const std::string& text, const Path&) -> std::vector<PaletteEntry> {
        if (!looksLikeKfr(text) || !hasKfrColours(text)) return {};
        return onePalette([text] { return kfr::paletteOf(Fields(text)); });
    };
    const auto read = [palettes](ImportInput& input) -> Contents {
        const std::string& text = input.text();
        // If there is no scene to recolour, a .kfp is read in full, which keeps its colour scale and interior colour.
        if (input.current && hasKfrColours(text) && (!Fields(text).has("Re") || hasExtension(input.path, ".kfp")))
            return recolourings(palettes(text, input.path), input.current);
        return {.openSingle = [text] { return readKfr(text); }};
    };
    return {
        "kalles-fraktaler", {{".kfr", "lines of Re, Im and Zoom"}, {".kfp", "line of Colors"}}, probe, read, palettes};
}

}  // namespace descant
