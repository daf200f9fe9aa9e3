#include "scene/types/gradient.h"

#include <algorithm>
#include <cmath>
#include <glm/gtc/color_space.hpp>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "base/assets.h"
#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "scene/toml/toml_reader.h"

namespace descant {
namespace {

constexpr std::string_view paletteFolder = "assets/palettes/";

// Björn Ottosson's OKLab is a fixed matrix on the cube roots of these cone responses. A blend is linear, so blending
// the cube roots is blending in OKLab.
constexpr glm::mat3 linearToLms(0.4122214708F, 0.2119034982F, 0.0883024619F, 0.5363325363F, 0.6806995451F,
                                0.2817188376F, 0.0514459929F, 0.1073969566F, 0.6299787005F);

glm::vec3 toPerceptual(glm::vec3 srgb) {
    const glm::vec3 cones = linearToLms * toLinear(srgb);
    return {std::cbrt(cones.x), std::cbrt(cones.y), std::cbrt(cones.z)};
}

glm::vec3 perceptualToLinear(glm::vec3 roots) {
    return glm::clamp(glm::inverse(linearToLms) * (roots * roots * roots), 0.0F, 1.0F);
}

Value builtInPalette(const std::string& name) {
    for (const Asset& file : assetsIn(paletteFolder)) {
        if (file.stem() == lowerCase(trim(name))) return readPalette(file.text);
    }
    const auto names = paletteNames();
    const std::string hint = suggestion(name, names);
    throw InputError("no palette is called {}{}", inQuotes(name),
                     hint.empty() ? "; there are " + join(names, ", ") : hint);
}

Gradient::Stop parseStop(const Value& stop) {
    if (!stop.is<Value::List>() || stop.asList().size() != 2) {
        throw InputError("each stop must be [position, colour], such as [0.5, \"#ff8800\"]");
    }
    const double position = parseReal(stop.asList()[0].decimal());
    if (position < 0 || position > 1) throw InputError("a stop's position must be from 0 to 1, not {}", position);
    return {position + 0.0, parseColour(stop.asList()[1])};
}

/// Blends two sRGB colours in OKLab, and returns sRGB. `fraction` runs from 0 to 1.
glm::vec3 mixColours(glm::vec3 from, glm::vec3 to, double fraction) {
    return toSrgb(perceptualToLinear(glm::mix(toPerceptual(from), toPerceptual(to), static_cast<float>(fraction))));
}

}  // namespace

glm::vec3 parseColour(const Value& value) {
    const std::string text = value.is<std::string>() ? lowerCase(trim(value.asString())) : value.toToml();
    if (text.size() != 7 || text[0] != '#' || text.find_first_not_of("0123456789abcdef", 1) != std::string::npos) {
        throw InputError("{} is not a colour such as \"#ff8800\"", inQuotes(text));
    }
    const auto channel = [&](std::size_t at) { return static_cast<float>(std::stoi(text.substr(at, 2), nullptr, 16)); };
    return glm::vec3(channel(1), channel(3), channel(5)) / 255.0F;
}

std::string colourText(glm::vec3 srgb) {
    const glm::ivec3 bytes(glm::round(glm::clamp(srgb, 0.0F, 1.0F) * 255.0F));
    return fmt::format("#{:02x}{:02x}{:02x}", bytes.r, bytes.g, bytes.b);
}

glm::vec3 toLinear(glm::vec3 srgb) {
    return glm::convertSRGBToLinear(srgb);
}

glm::vec3 toSrgb(glm::vec3 linear) {
    return glm::convertLinearToSRGB(linear, 2.4F);
}

Gradient Gradient::of(const Value& value) {
    if (value.is<std::string>()) return of(builtInPalette(value.asString()));
    if (!value.is<Value::List>() || value.asList().empty() || value.asList().size() > maxStops) {
        throw InputError("needs a palette's name, or a list of 1 to {} stops", maxStops);
    }
    Gradient gradient;
    for (const Value& stop : value.asList()) gradient.stops.push_back(parseStop(stop));
    std::ranges::stable_sort(gradient.stops, {}, &Stop::position);
    return gradient;
}

Value Gradient::toValue() const {
    Value::List list;
    for (const Stop& stop : stops) list.emplace_back(Value::List{stop.position, colourText(stop.srgb)});
    return list;
}

glm::vec3 Gradient::at(double position) const {
    position -= std::floor(position);
    const auto after = std::ranges::upper_bound(stops, position, {}, &Stop::position);
    const Stop& from = after == stops.begin() ? stops.back() : *(after - 1);
    const Stop& to = after == stops.end() ? stops.front() : *after;
    const double start = from.position - (after == stops.begin() ? 1 : 0);
    const double end = to.position + (after == stops.end() ? 1 : 0);
    const double along = (position - start) / (end - start);
    // Smoothstep is applied by half: a linear blend shows a Mach band at each stop, and full smoothstep a plateau.
    const double eased = (along + along * along * (3 - 2 * along)) / 2;
    return perceptualToLinear(glm::mix(toPerceptual(from.srgb), toPerceptual(to.srgb), static_cast<float>(eased)));
}

std::vector<std::string> paletteNames() {
    std::vector<std::string> names;
    for (const Asset& file : assetsIn(paletteFolder)) names.emplace_back(file.stem());
    return names;
}

Value readPalette(std::string_view text) {
    const auto entries = readToml(text);
    if (entries.size() != 1 || entries.front().key != "stops")
        throw InputError("a palette file has the one key \"stops\"");
    return withErrorContext(fmt::format("line {}", entries.front().line),
                            [&] { return types::gradient.validate({}, entries.front().value); });
}

namespace {

Value validateGradient(const Parameter& /*parameter*/, const Value& value) {
    const Gradient gradient = Gradient::of(value);
    return value.is<std::string>() ? Value(lowerCase(trim(value.asString()))) : gradient.toValue();
}

Value interpolateGradients(const Value& first, const Value& second, double fraction) {
    const Gradient from = Gradient::of(first);
    const Gradient to = Gradient::of(second);
    constexpr int stops = 128;
    Gradient mixed;
    for (int stop = 0; stop < stops; ++stop) {
        const double position = static_cast<double>(stop) / stops;
        mixed.stops.push_back({position, mixColours(toSrgb(from.at(position)), toSrgb(to.at(position)), fraction)});
    }
    return mixed.toValue();
}

Value validateColour(const Parameter& /*parameter*/, const Value& value) {
    return colourText(parseColour(value));
}

Value interpolateColours(const Value& from, const Value& to, double fraction) {
    return colourText(mixColours(parseColour(from), parseColour(to), fraction));
}

}  // namespace

const ValueType types::colour{
    .validate = validateColour, .description = "a colour such as \"#ff8800\"", .interpolate = interpolateColours};
const ValueType types::gradient{.validate = validateGradient,
                                .description = "a palette's name, or a list of [position, colour]",
                                .interpolate = interpolateGradients};

}  // namespace descant
