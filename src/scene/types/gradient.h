#pragma once

#include <glm/vec3.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "scene/value.h"

namespace descant {

/// Reads "#rrggbb" as sRGB in 0..1. Throws InputError.
glm::vec3 parseColour(const Value& value);
std::string colourText(glm::vec3 srgb);
glm::vec3 toLinear(glm::vec3 srgb);
glm::vec3 toSrgb(glm::vec3 linear);

/// Blends two sRGB colours in OKLab.
glm::vec3 mixColours(glm::vec3 from, glm::vec3 to, double share);

/// A cycle of colours, blended in OKLab.
struct Gradient {
    struct Stop {
        double position = 0;  ///< 0 to 1, where 1 is 0 again.
        glm::vec3 srgb{};
    };
    static constexpr std::size_t maxStops = 1024;

    std::vector<Stop> stops;  ///< At least one, by rising position.

    /// From a palette's name or a list of [position, colour]. Throws InputError.
    static Gradient of(const Value& value);
    [[nodiscard]] Value toValue() const;

    /// In linear light.
    [[nodiscard]] glm::vec3 at(double position) const;
};

/// The stored form of a Gradient parameter: a name stays a name.
Value acceptGradient(const Value& value);

/// The built-in palettes.
std::vector<std::string> paletteNames();

/// Reads a palette file: TOML with the one key `stops`.
Value readPalette(std::string_view text);

}  // namespace descant
