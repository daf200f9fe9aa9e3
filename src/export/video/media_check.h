#pragma once

#include "platform/files.h"

namespace descant {

/// True if the file is an MP4, MOV, WebM, GIF or PNG that was written to its end. Only the container is checked.
bool isCompleteMediaFile(const Path& path);

}  // namespace descant
