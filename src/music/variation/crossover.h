#pragma once

#include "music/variation/theme.h"

namespace descant::music {

/// Groups `theme.melody` by bar, so that each bar can be varied alone. For each bar that has notes, it gives the index
/// of the first and their count. A note that is played slightly early belongs to the bar that it is meant for.
std::vector<std::pair<std::size_t, std::size_t>> notesByBar(const Theme& theme);

/// Varies the melody's rhythm by genetic crossover: each note's length is bred from those of two notes of its bar.
/// Rests stay as they are. Unless `keepsBarLengths` is set, a bar may become longer or shorter.
SongNotes crossedRhythm(const Theme& theme, std::uint64_t seed, bool keepsBarLengths);

}  // namespace descant::music
