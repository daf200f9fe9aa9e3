#pragma once

#include "scene/scene.h"
#include "scene/toml/toml_reader.h"

/// Reading and writing the [[keyframe]] and [[oscillator]] tables of a scene file.
namespace descant {

bool belongsToAnimation(const TomlEntry& entry);

/// Reads the animation from a file's entries. `scene` must already hold the file's other keys, which supply the
/// starting values. Throws InputError with the line and the key.
Animation readAnimation(const std::vector<TomlEntry>& entries, const Scene& scene);

std::string writeAnimation(const Scene& scene);

}  // namespace descant
