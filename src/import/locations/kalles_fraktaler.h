#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports the location (.kfr) and palette (.kfp) files of Kalles Fraktaler. Its errors give the line and the key.
Importer kallesFraktalerImporter();

/// True for Kalles Fraktaler's text. A Zoom field alone counts only with `hasKfrExtension`, as many programs have one.
bool looksLikeKfr(std::string_view text, bool hasKfrExtension = false);

}  // namespace descant
