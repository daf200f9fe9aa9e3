#pragma once

#include <string>

#include "midi/song.h"

namespace descant::music {

struct Match {
    /// Tunes that have nothing to do with a preset stay well under this.
    static constexpr double close = 0.55;

    std::string preset;
    double score = 0;  ///< 1 for the same pitches in any key, and 0 for no nearer than one held note would be.
};

/// The presets, best first. Of equal best ones the most plainly coloured comes first, and an animation of a still is
/// left out. Throws InputError if there are no notes.
std::vector<Match> identify(const Song& song);

/// The text of assets/signatures.toml, worked out afresh. That only saves time: a preset that is missing from it, or
/// has changed since, is signed when it is needed.
std::string signatureIndex();

}  // namespace descant::music
