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

/// Builds the scene that a TOML document describes. The family is the first of `schemas`, which must not be empty,
/// unless the document names another. A view that is not given is framed. Throws InputError with the line and the key.
Scene readScene(std::vector<TomlEntry> entries, std::span<const Schema* const> schemas);

/// The scene as TOML. Empty values are left out, but defaults are not, so the file keeps its meaning if they change.
std::string writeScene(const Scene& scene);

/// The KEY of "KEY=VALUE", in lower case.
std::string keyOf(std::string_view assignment);

/// Applies "KEY=VALUE", where VALUE is TOML or else bare text, and removes the key from keyframes. Throws InputError.
void applyAssignment(Scene& scene, std::string_view assignment);

/// Applies them in order, but first any key that sets others, such as a style. Then reframes if `view.fit` asks for it.
void applyAssignments(Scene& scene, std::span<const std::string> assignments);

/// Returns the reference table of these parameters, in Markdown.
std::string describeParameters(std::span<const Parameter* const> parameters);

}  // namespace descant
