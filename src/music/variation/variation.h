#pragma once

#include "music/variation/theme.h"

namespace descant::music {

/// How to vary a theme: its pitches by a chaos game, its rhythm by genetic crossover, or both.
struct VariationSettings {
    enum class Mode : std::uint8_t { Pitch, Rhythm, Both };
    static constexpr std::array modeNames{"pitch", "rhythm", "both"};

    Mode mode = Mode::Both;
    double ratio = 0.5;  ///< The contraction ratio of the chaos game, above 0 and below 1.
    std::uint64_t seed = 1;
    /// Applies the bare methods only: pitches may leave the key, bars may change their length, and no parts are added.
    bool raw = false;
    bool counterMelody = false;
    bool accompaniment = false;
    bool otherParts = false;  ///< Keeps the source's other parts unchanged.

    friend bool operator==(const VariationSettings&, const VariationSettings&) = default;
};

/// Returns the varied melody, which has one note for each note of the theme's.
SongNotes variedMelody(const Theme& theme, const VariationSettings& settings);

/// Returns the complete variation. Its first part is the varied melody, named "lead".
Song variationOf(const Theme& theme, const VariationSettings& settings);

}  // namespace descant::music
