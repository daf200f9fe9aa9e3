#pragma once

#include <string>

#include "midi/song.h"

namespace descant::music {

/// How well a song matches the acoustic signature of one preset.
struct Match {
    /// The lowest score that counts as a match. Tunes that are unrelated to a preset score well below it.
    static constexpr double closeScore = 0.55;

    std::string preset;
    double score = 0;  ///< 1 for the same pitches in any key; 0 if no closer than one repeated note would be.
};

/// Compares a song with every preset's signature by edit distance, and returns the presets best first. In a tie for
/// first the plainest colouring wins, and animations are left out if a still ties. Throws InputError without notes.
std::vector<Match> identify(const Song& song);

/// Computes the text of assets/signatures.toml. That file is only a cache: `identify` computes the signature of a
/// preset that is missing from it or has changed since.
std::string signatureIndex();

}  // namespace descant::music
