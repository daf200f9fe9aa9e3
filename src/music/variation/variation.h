#pragma once

#include "music/variation/theme.h"

namespace descant::music {

struct VariationSettings {
    enum class Mode : std::uint8_t { Pitch, Rhythm, Both };
    static constexpr std::array modeNames{"pitch", "rhythm", "both"};

    Mode mode = Mode::Both;
    double ratio = 0.5;  ///< Above 0 and below 1.
    std::uint64_t seed = 1;
    /// The bare methods: pitches leave the key, bars change their length, and nothing can be added.
    bool raw = false;
    bool counterMelody = false;
    bool accompaniment = false;
    bool otherParts = false;  ///< Of the source, as they were.

    friend bool operator==(const VariationSettings&, const VariationSettings&) = default;
};

/// It has a note for each of the theme's.
SongNotes variedMelody(const Theme& theme, const VariationSettings& recipe);

/// Its first part is the melody, named "lead".
Song variationOf(const Theme& theme, const VariationSettings& recipe);

}  // namespace descant::music
