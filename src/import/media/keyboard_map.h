#pragma once

#include <string_view>

#include "scene/scene.h"

/// Scala's keyboard maps (.kbm). One says which degree of a scale each MIDI key plays, and fixes one key's frequency.
namespace descant {

bool looksLikeKeyboardMap(std::string_view text);

/// Makes the scene's pitches those that the map's keys would play: it keeps the mapped degrees of the scene's tuning,
/// and sets its key and its detune. Returns what was left out. Throws InputError with the line, and changes nothing.
std::vector<std::string> applyKeyboardMap(Scene& scene, std::string_view text);

}  // namespace descant
