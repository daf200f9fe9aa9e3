#include "import/locations/kfr_colours.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <numbers>

#include "families/escape/model/parameters.h"
#include "families/escape/plan/kf_scales.h"
#include "import/palettes/palette_file.h"
#include "scene/types/gradient.h"

namespace descant::kfr {
namespace {

std::vector<glm::ivec3> coloursOf(std::string_view blueFirst) {
    std::vector<std::string_view> parts = split(blueFirst, ',');
    if (trim(parts.back()).empty()) parts.pop_back();
    if (parts.empty() || parts.size() % 3 != 0 || parts.size() > 3 * Gradient::maxStops)
        throw InputError("needs three numbers for each of up to {} colours", Gradient::maxStops);
    const auto channel = [&](std::size_t at) {
        return static_cast<int>(std::clamp(parseInteger(parts[at]), 0LL, 255LL));
    };
    std::vector<glm::ivec3> colours(parts.size() / 3);
    for (std::size_t at = 0; at < colours.size(); ++at)
        colours[at] = {channel(3 * at + 2), channel(3 * at + 1), channel(3 * at)};
    return colours;
}

/// Kalles Fraktaler uses cosine interpolation between its colours, so extra stops are added if there are few.
Value easedPalette(const std::vector<glm::ivec3>& stops) {
    const std::size_t between = std::max<std::size_t>(256 / stops.size(), 1);
    std::vector<glm::ivec3> colours(between * stops.size());
    for (std::size_t at = 0; at < colours.size(); ++at) {
        const double eased =
            (1 - std::cos(std::numbers::pi * static_cast<double>(at % between) / static_cast<double>(between))) / 2;
        colours[at] = glm::round(
            glm::mix(glm::dvec3(stops[at / between]), glm::dvec3(stops[(at / between + 1) % stops.size()]), eased));
    }
    return evenPalette(colours);
}

}  // namespace

Value paletteOf(const Fields& fields) {
    Value palette;
    fields.withValue("Colors", [&](const std::string& text) { palette = easedPalette(coloursOf(text)); });
    return palette;
}

void readColours(const Fields& fields, Opened& opened) {
    Scene& scene = opened.scene;
    scene.set(params::palette, paletteOf(fields));
    scene.set(params::colourInside, "#000000");
    fields.withValue("InteriorColor", [&](const std::string& text) {
        scene.set(params::colourInside, colourText(glm::vec3(coloursOf(text).front()) / 255.0F));
    });
    scene.set(params::colourMethod, fields.integer("Slopes", 0) != 0 ? "relief" : "smooth");
    scene.set(params::colourOffset, static_cast<double>(fields.integer("ColorOffset", 0) % 1024) / 1024);
    const long long method = fields.integer("ColorMethod", 0);
    const auto* const scale = std::ranges::find(escape::kfScales, method, &escape::KfScale::method);
    if (scale == escape::kfScales.end()) {
        opened.notices.push_back(fmt::format("its colour method {} became the automatic scale", method));
    } else {
        const double divisor = fields.real("IterDiv", 1);
        scene.set(params::colourScale, scale->name);
        if (scale != escape::kfScales.begin())
            scene.set(params::colourDensity, std::clamp(scale->divisor / (divisor > 0 ? divisor : 1),
                                                        params::colourDensity.minimum, params::colourDensity.maximum));
    }
    for (const char* key : {"MultiColor", "TextureEnabled", "UseOpenGL", "Flat"}) {
        if (fields.integer(key, 0) != 0) opened.notices.push_back(fmt::format("{} was left out", key));
    }
}

}  // namespace descant::kfr
