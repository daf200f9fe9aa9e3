#pragma once

#include <vector>

#include "import/source.h"
#include "scene/toml/toml_reader.h"

/// Imports rust-fractal's TOML files, which hold a location, a palette, or both. The readers throw InputError with the
/// line and the key.
namespace descant {

bool looksLikeRustFractal(const std::vector<TomlEntry>& entries);
Opened readRustFractal(const std::vector<TomlEntry>& entries);

bool hasRustFractalPalette(const std::vector<TomlEntry>& entries);
Value readRustFractalPalette(const std::vector<TomlEntry>& entries);

}  // namespace descant
