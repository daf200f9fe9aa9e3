#pragma once

#include <glm/vec3.hpp>
#include <string>
#include <string_view>
#include <vector>
#include "scene/parameter.h"

/// Colours and palettes as scene values. Channels run from 0 to 1, and blending is in OKLab, a perceptual colour space.
namespace descant {

/// Reads "#rrggbb" as sRGB in 0..1. Throws InputError.
glm::vec3 parseColour(const Value& value);
std::string colourText(glm::vec3 srgb);
glm::vec3 toLinear(glm::vec3 srgb);
glm::vec3 toSrgb(glm::vec3 linear);

/// A cyclic colour gradient, interpolated in OKLab.
struct Gradient {
    struct Stop {
        double position = 0;  ///< From 0 to 1, where 1 wraps round to 0.
        glm::vec3 srgb{};
    };
    static constexpr std::size_t maxStops = 1024;

    std::vector<Stop> stops;  ///< At least one, sorted by position.

    /// Builds a gradient from a palette's name or a list of [position, colour]. Throws InputError.
    static Gradient of(const Value& value);
    [[nodiscard]] Value toValue() const;

    /// The colour at `position`, in linear RGB. The gradient repeats with a period of 1.
    [[nodiscard]] glm::vec3 at(double position) const;
};

namespace types {
extern const ValueType colour;    ///< Text such as "#ff8800".
extern const ValueType gradient;  ///< A palette's name, or a list of [position, colour].
}  // namespace types

std::vector<std::string> paletteNames();  ///< The names of the built-in palettes.

/// Reads a palette file's text, TOML with the one key `stops`, as a list of [position, colour]. Throws InputError.
Value readPalette(std::string_view text);

}  // namespace descant
