#pragma once

#include <span>

#include "music/variation/theme.h"

namespace descant::music {

/// Harmonises a melody with chords of the theme's key, and writes a counter-melody, broken chords and a bass from them.
class Accompaniment {
public:
    /// Keeps references to both. The melody, in the theme's ticks, must not be empty or have notes that overlap.
    Accompaniment(const Theme& theme, const SongNotes& melody);

    /// A line below the melody, mostly in contrary motion, which moves where the melody holds a note.
    [[nodiscard]] SongNotes counterMelody() const;
    [[nodiscard]] SongNotes chords() const;
    [[nodiscard]] SongNotes bass() const;

private:
    /// The time of one chord: a bar, or half of a long bar.
    struct ChordSpan : Bar {
        std::size_t degree = 0;  ///< The scale degree of the chord's root, from 0 to 6.
    };

    void chooseChords();
    [[nodiscard]] int pitchClassOf(std::size_t degree) const { return key_.pitchClasses[degree % 7]; }
    [[nodiscard]] bool isInChord(int key, std::size_t degree) const;
    [[nodiscard]] std::span<const SongNote> during(Tick from, Tick to) const;
    [[nodiscard]] int scaledVelocity(double fraction) const;

    const Key& key_;
    const SongNotes& melody_;
    std::vector<ChordSpan> spans_;
    int meanKey_ = 0;  ///< The melody's mean MIDI note, clamped to 55 to 84.
    double meanVelocity_ = 0;
};

}  // namespace descant::music
