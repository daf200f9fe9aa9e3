#pragma once

#include "import/common/importer.h"

namespace descant {

/// Imports a position (.xpf) of the fractal zoomer XaoS, or the first position of an animation (.xaf). Its errors give
/// the line and the command.
Importer xaosImporter();

bool looksLikeXaos(std::string_view text);  ///< True if it starts, after comments, with "(" and has a XaoS command.

}  // namespace descant
