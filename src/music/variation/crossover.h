#pragma once

#include "music/variation/theme.h"

namespace descant::music {

/// The first and the number of the melody's notes in each bar that has any. A note that is played a little early
/// belongs to the bar that it is meant for.
std::vector<std::pair<std::size_t, std::size_t>> notesByBar(const Theme& theme);

/// The melody with each length a child of two others of its bar. Rests stay as they are.
SongNotes crossedRhythm(const Theme& theme, std::uint64_t seed, bool keepsBars);

}  // namespace descant::music
