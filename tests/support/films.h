#pragma once

#include "support/pictures.h"

namespace descant::test {

/// Writes a scene file, and returns its path.
std::string sceneFile(const Scratch& folder, const std::string& toml, const std::string& name = "scene.toml");
/// Writes a shell script that can be run, and returns its path.
std::string scriptFile(const Scratch& folder, const std::string& name, const std::string& commands);
Words operator+(Words words, const Words& more);

/// Runs "descant render", which must succeed.
Outcome rendered(const Words& arguments);
/// The names in a folder, sorted.
Words namesIn(const Path& folder);
/// Whether two folders have the same files, byte for byte.
bool areAlike(const Path& a, const Path& b);

/// What ffprobe says of a stream such as "v:0"; empty if there is none.
std::string probed(const std::string& path, const std::string& stream, const std::string& field);
/// By ffmpeg: the frames as 8-bit RGB, or the sound as mono floats at 8,000 a second.
std::string decodedFrames(const std::string& path);
std::vector<float> decodedSound(const std::string& path);

/// The mean difference of their channels, out of 255.
double distanceBetween(const Picture& a, const Picture& b);

}  // namespace descant::test
