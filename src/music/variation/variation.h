#pragma once

#include "music/variation/theme.h"

namespace descant::music {

/// How to vary a theme: its pitches by a chaos game, which jumps towards pitches drawn at random from the same bar, its
/// rhythm by genetic crossover, which mixes the lengths of a bar's notes, or both.
struct VariationSettings {
    enum class Mode : std::uint8_t { Pitch, Rhythm, Both };
    static constexpr std::array modeNames{"pitch", "rhythm", "both"};

    Mode mode = Mode::Both;
    double ratio = 0.5;  ///< The fraction of the distance that is left after each jump, above 0 and below 1.
    std::uint64_t seed = 1;
    /// If true, pitches may leave the key and the tune's range, bars may change length, and the next three are ignored.
    bool raw = false;
    bool counterMelody = false;
    bool accompaniment = false;  ///< Adds broken chords and a bass.
    bool otherParts = false;     ///< Keeps the source's other parts unchanged.

    friend bool operator==(const VariationSettings&, const VariationSettings&) = default;
};

/// Returns the varied melody, which has one note for each note of the theme's.
SongNotes variedMelody(const Theme& theme, const VariationSettings& settings);

/// Returns the complete variation. Its first part is the varied melody, named "lead".
Song variationOf(const Theme& theme, const VariationSettings& settings);

}  // namespace descant::music
