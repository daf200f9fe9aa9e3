#pragma once

#include "scene/file/toml_reader.h"
#include "scene/scene.h"

/// The [[keyframe]] and [[oscillator]] tables of a scene file.
namespace descant {

bool belongsToAnimation(const TomlEntry& entry);

/// The animation of a scene that has its other keys, and that lends it the values to start from. Throws InputError
/// with the line and the key.
Animation readAnimation(const std::vector<TomlEntry>& entries, const Scene& scene);

std::string writeAnimation(const Scene& scene);

}  // namespace descant
