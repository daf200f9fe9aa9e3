#pragma once

#include "support/pictures.h"

/// These helpers run exports, and inspect the files and videos that result.
namespace descant::test {

/// Writes a scene file, and returns its path.
std::string sceneFile(const TempFolder& folder, const std::string& toml, const std::string& name = "scene.toml");
/// Writes a shell script that can be run, and returns its path.
std::string scriptFile(const TempFolder& folder, const std::string& name, const std::string& commands);

/// Runs "descant render", which must succeed.
Outcome rendered(const Strings& arguments);
/// The names in a folder, sorted.
Strings namesIn(const Path& folder);
/// Whether two folders have the same files, byte for byte.
bool areAlike(const Path& a, const Path& b);

/// Returns ffprobe's value of `field` for a stream such as "v:0", or an empty string if there is no such stream.
std::string probed(const std::string& path, const std::string& stream, const std::string& field);
/// These decode a video with ffmpeg: its frames as 8-bit RGB, or its sound as mono floats at 8,000 Hz.
std::string decodedFrames(const std::string& path);
std::vector<float> decodedSound(const std::string& path);

}  // namespace descant::test
