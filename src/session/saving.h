#pragma once

#include "import/source.h"

/// These functions save the window's scene to a scene file.
namespace descant::session {

/// The path to suggest for saving a scene opened from `source`: `source` if it is a scene file, or else a sibling.
Path savePathFor(const Path& source, const Opened& opened);

/// Writes a scene file, and returns a message for the user. If it replaces a scene file, that file's comments are
/// carried over. Any other file at `path` is kept under a backup name.
std::string saveScene(const Scene& scene, const Path& path);

}  // namespace descant::session
