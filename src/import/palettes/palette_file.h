#pragma once

#include <functional>
#include <glm/vec3.hpp>
#include <span>

#include "scene/value.h"

/// Imports other programs' palettes: Fractint's .map, Ultra Fractal's .ugr and GIMP's .ggr and .gpl.
namespace descant {

/// One palette of a file, not yet parsed.
struct PaletteEntry {
    std::string name;
    /// Returns the palette value, and adds what was left out to `notices`. Throws InputError with the line.
    std::function<Value(std::vector<std::string>& notices)> read;
};

/// Lists the palettes in a text; empty unless the text has one of the formats above.
std::vector<PaletteEntry> palettesIn(std::string_view text);

/// Reads the colours of a .map file, with each channel from 0 to 255. Throws InputError if there are none.
std::vector<glm::ivec3> readMapColours(std::string_view text);
/// Makes a palette value with the colours (0 to 255) spaced evenly. If there are too many, they are subsampled.
Value evenPalette(std::span<const glm::ivec3> colours);

}  // namespace descant
