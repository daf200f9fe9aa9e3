#pragma once

#include "import/common/importer.h"
#include "import/media/png_text.h"

namespace descant {

/// Imports the scene, or another program's location, that a PNG file carries in a text chunk.
Importer pngImporter();

/// Finds the text chunk with a scene in it, preferring Descant's own to another program's. Throws InputError.
std::optional<PngText> sceneTextIn(const Path& path);

}  // namespace descant
