#pragma once

#include <string_view>

#include "platform/files.h"
#include "scene/scene.h"

/// The files of the program Scala: scales (.scl) and keyboard maps (.kbm).
namespace descant {

/// Whether a decoded text begins as Scala's own files do, with a comment that gives their name.
bool looksLikeScala(std::string_view text);

/// A Tuning value from a scale. Throws InputError with the line.
Value readScala(std::string_view bytes);

/// Gives the scene a scale, or applies a keyboard map to the scale that it has. The name decides where the contents
/// could be either. Returns what was left out. Throws InputError with the file's name.
std::vector<std::string> applyScalaFile(Scene& scene, const Path& path);

/// A line of one of these files that is neither a comment nor blank.
struct ScalaLine {
    int number = 0;
    std::string_view text;
};
std::vector<ScalaLine> scalaLinesOf(std::string_view text);
/// The number that a line starts with. The formats let anything follow it. Throws InputError if there is none.
std::string leadingNumber(std::string_view line);

}  // namespace descant
