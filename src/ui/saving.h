#pragma once

#include "import/source.h"

namespace descant::ui {

struct Workspace;

/// Where to offer to save a scene that was opened from `source`: there if that is a scene file, and else beside it.
Path savePathFor(const Path& source, const Opened& opened);

/// Writes a scene file. The comments of a scene that it replaces are carried over, and any other file is kept beside
/// it. Returns a line for the user.
std::string saveScene(const Scene& scene, const Path& path);

void askToSave(Workspace& space);

}  // namespace descant::ui
