#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.h"
#include "scene/toml/toml_reader.h"

/// Reading and writing scenes as TOML, and applying the KEY=VALUE assignments of the command line.
namespace descant {

inline constexpr int sceneFormat = 1;  ///< The version of the file format that this build writes.

/// The keyword of the PNG text chunk that holds a picture's scene.
inline constexpr const char* pngSceneKeyword = "Descant scene";

/// Builds the scene that a TOML document describes. The family is the first of `schemas` unless the document names
/// another. Throws InputError with the line and the key.
Scene readScene(std::vector<TomlEntry> entries, std::span<const Schema* const> schemas);

/// Returns the whole scene as TOML. Defaults are included, so that the file keeps its meaning if a default changes.
std::string writeScene(const Scene& scene);

/// The KEY of "KEY=VALUE", in lower case.
std::string keyOf(std::string_view assignment);

/// Applies "KEY=VALUE", where VALUE is TOML or else a bare string. The key is removed from any keyframes.
void applyAssignment(Scene& scene, std::string_view assignment);

/// Applies the assignments in order, except that keys which set other keys, such as a style, go first.
void applyAssignments(Scene& scene, std::span<const std::string> assignments);

/// Returns the reference table of these parameters, in Markdown.
std::string describeParameters(std::span<const Parameter* const> parameters);

}  // namespace descant
