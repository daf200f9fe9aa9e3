#pragma once

#include <string_view>

#include "platform/files.h"
#include "scene/scene.h"

/// Imports the microtonal tuning files of the program Scala: scales (.scl) and keyboard maps (.kbm).
namespace descant {

/// True if a decoded text begins as Scala's own files do, with a comment that gives the file's name.
bool looksLikeScala(std::string_view text);

/// Converts the undecoded bytes of a .scl file to a value for `params::musicTuning`. Throws InputError with the line.
Value readScala(std::string_view bytes);

/// Sets the scene's tuning from a scale, or applies a keyboard map to its tuning. A file not named .kbm is tried as a
/// scale first. Returns notices of what was left out. Throws InputError with the file's name.
std::vector<std::string> applyScalaFile(Scene& scene, const Path& path);

/// A line of one of these files that is neither a comment nor blank.
struct ScalaLine {
    int number = 0;         ///< Counted from 1, including comments and blank lines.
    std::string_view text;  ///< Points into the text that `scalaLinesOf` was given.
};
std::vector<ScalaLine> scalaLinesOf(std::string_view text);
/// The number or ratio that a line starts with. The formats let anything follow it. Throws InputError if there is none.
std::string leadingNumber(std::string_view line);

}  // namespace descant
