#pragma once

#include <functional>
#include <glm/vec3.hpp>
#include <span>

#include "scene/value.h"

/// Other programs' palettes: Fractint's .map, Ultra Fractal's .ugr and GIMP's .ggr and .gpl.
namespace descant {

struct PaletteEntry {
    std::string name;
    /// Adds what it leaves out to the notices. Throws InputError with the line.
    std::function<Value(std::vector<std::string>& notices)> read;
};

/// None unless the text is of one of those kinds.
std::vector<PaletteEntry> palettesIn(std::string_view text);

/// Each channel from 0 to 255. Throws InputError if there are none.
std::vector<glm::ivec3> readMapColours(std::string_view text);
/// Spread evenly round the cycle. Of more than a palette can hold, an even choice is taken.
Value evenPalette(std::span<const glm::ivec3> colours);

}  // namespace descant
