#pragma once

#include <span>

#include "music/variation/theme.h"

namespace descant::music {

/// Chords of the theme's key that suit a melody, and the voices that play them.
class Accompaniment {
public:
    /// Both must outlive it.
    Accompaniment(const Theme& theme, const SongNotes& melody);

    /// Below the melody and mostly against its direction. It moves where the melody holds.
    [[nodiscard]] SongNotes counterMelody() const;
    [[nodiscard]] SongNotes chords() const;
    [[nodiscard]] SongNotes bass() const;

private:
    /// A bar, or half of a long one.
    struct Stretch : Bar {
        std::size_t degree = 0;  ///< Of its chord's root.
    };

    void chooseChords();
    [[nodiscard]] int noteOf(std::size_t degree) const { return key_.notes[degree % 7]; }
    [[nodiscard]] bool isInChord(int key, std::size_t degree) const;
    [[nodiscard]] std::span<const SongNote> during(Tick from, Tick to) const;
    [[nodiscard]] int velocityOf(double share) const;

    const Key& key_;
    const SongNotes& melody_;
    std::vector<Stretch> stretches_;
    int middle_ = 0;  ///< Of the melody.
    double velocity_ = 0;
};

}  // namespace descant::music
