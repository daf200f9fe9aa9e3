#pragma once

#include <string>

#include "midi/song.h"

namespace descant::music {

/// How well a song matches one preset's acoustic signature, the short tune that is computed from its fractal.
struct Match {
    /// The lowest score that counts as a match. Tunes that are unrelated to a preset score well below it.
    static constexpr double closeScore = 0.55;

    std::string preset;
    double score = 0;  ///< 1 for 32 or more right pitches in any key; 0 if no closer than one repeated note.
};

/// Compares the first 100 notes of up to 16 parts with every preset's signature by edit distance, best first. In a tie
/// for a close match the plainest colouring wins, and stills displace animations. Throws InputError without notes.
std::vector<Match> identify(const Song& song);

/// Computes the text of assets/signatures.toml. That file is only a cache: `identify` computes the signature of a
/// preset that is missing from it or has changed since.
std::string signatureIndex();

}  // namespace descant::music
