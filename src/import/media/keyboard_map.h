#pragma once

#include <string_view>

#include "scene/scene.h"

/// Imports Scala's keyboard maps (.kbm), which assign a scale degree to each MIDI key and fix one key's frequency.
namespace descant {

bool looksLikeKeyboardMap(std::string_view text);  ///< True if it parses as one, with plausible keys and frequency.

/// Retunes the scene to the pitches that the map's keys would play: keeps the mapped degrees of the scene's tuning, and
/// sets its key and detune. Returns notices of what was left out. On error, throws InputError with the line, and leaves
/// the scene unchanged.
std::vector<std::string> applyKeyboardMap(Scene& scene, std::string_view text);

}  // namespace descant
