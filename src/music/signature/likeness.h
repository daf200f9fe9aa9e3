#pragma once

#include <string>

#include "midi/song.h"

namespace descant::music {

struct Likeness {
    /// Tunes that have nothing to do with a preset stay well under this.
    static constexpr double close = 0.55;

    std::string preset;
    double score = 0;  ///< 1 for the same pitches in any key, and 0 for no nearer than one held note would be.
};

/// Every preset, best first. Of equals, a still comes first, and then the most plainly coloured. Throws InputError if
/// there are no notes.
std::vector<Likeness> identify(const Song& song);

/// The text of assets/signatures.toml, worked out afresh. That only saves time: a preset that is missing from it, or
/// has changed since, is signed when it is needed.
std::string signatureIndex();

}  // namespace descant::music
