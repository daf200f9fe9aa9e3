#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/file/toml_reader.h"
#include "scene/scene.h"

namespace descant {

inline constexpr int sceneFormat = 1;

/// The keyword of the PNG text chunk that holds a picture's scene.
inline constexpr const char* pngSceneKeyword = "Descant scene";

/// The scene that a TOML document describes. Its family is the first of `schemas` unless it names another. Throws
/// InputError with the line and the key.
Scene readScene(const std::vector<TomlEntry>& entries, std::span<const Schema* const> schemas);

/// The whole scene as TOML, defaults included, so that it means the same if a default changes.
std::string writeScene(const Scene& scene);

/// The KEY of "KEY=VALUE", in lower case.
std::string keyOf(std::string_view assignment);

/// Applies "KEY=VALUE", where VALUE is TOML or else a bare string. The key leaves any keyframes.
void applyAssignment(Scene& scene, std::string_view assignment);

/// Applies several in order, but a style before the keys that change it.
void applyAssignments(Scene& scene, std::span<const std::string> assignments);

/// A Markdown table.
std::string describeKeys(std::span<const Parameter* const> parameters);

}  // namespace descant
