#pragma once

#include "import/common/importer.h"
#include "import/media/png_text.h"

namespace descant {

/// Imports the scene, or another program's location, that a PNG file carries in a text chunk.
Importer pngImporter();

/// Finds the text chunk with a scene, if any, preferring Descant's own. Throws InputError if the PNG is damaged.
std::optional<PngText> sceneTextIn(const Path& path);

}  // namespace descant
