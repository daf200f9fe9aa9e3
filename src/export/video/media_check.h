#pragma once

#include "platform/files.h"

namespace descant {

/// Whether a file is an MP4, MOV, WebM, GIF or PNG that was written to its end, judging by its outer structure.
bool isWholeMediaFile(const Path& path);

}  // namespace descant
