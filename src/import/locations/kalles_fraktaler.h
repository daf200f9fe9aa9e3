#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports the location (.kfr) and palette (.kfp) files of Kalles Fraktaler. Its errors give the line and the key.
Importer kallesFraktalerImporter();

/// A Zoom field alone counts only with `hasKfrExtension`, because many programs' settings have one.
bool looksLikeKfr(std::string_view text, bool hasKfrExtension = false);

}  // namespace descant
