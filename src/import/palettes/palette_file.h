#pragma once

#include <glm/vec3.hpp>
#include <span>

#include "import/common/importer.h"

/// Imports the simplest palette formats, and has helpers for the others.
namespace descant {

Importer mapImporter();    ///< Fractint's .map.
Importer ugrImporter();    ///< Ultra Fractal's .ugr.
Importer stopsImporter();  ///< Descant's own: TOML with the one key `stops`.

/// Reads up to 256 colours of a .map file, with channels from 0 to 255. Throws InputError unless it starts with one.
std::vector<glm::ivec3> readMapColours(std::string_view text);
/// Makes a palette value with the colours (sRGB, 0 to 255) spaced evenly. Over `Gradient::maxStops` are subsampled.
Value evenPalette(std::span<const glm::ivec3> colours);

}  // namespace descant
