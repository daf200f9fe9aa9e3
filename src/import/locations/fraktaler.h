#pragma once

#include <vector>

#include "import/source.h"
#include "scene/toml/toml_reader.h"

/// Imports the TOML location files of Fraktaler 3.
namespace descant {

bool looksLikeFraktaler(const std::vector<TomlEntry>& entries);

/// Reads a Fraktaler 3 location. Throws InputError with the line and the key.
Opened readFraktaler(const std::vector<TomlEntry>& entries);

}  // namespace descant
