#pragma once

#include <stop_token>

#include "base/files.h"
#include "scene/scene.h"

namespace descant {

bool isMeshPath(const Path& path);

/// Writes the scene's surface as binary STL or as OBJ, and returns what the user should know of it, if anything. Throws
/// InputError if the scene has none. If stopped, it leaves any earlier file as it was.
std::string exportMesh(const Scene& scene, const Path& path, const std::stop_token& stop);

}  // namespace descant
