#pragma once

#include <deque>

#include "midi/midi_file.h"
#include "music/compose/performer.h"

namespace descant::music {

inline constexpr int maxBars = 10'000;

/// Throws InputError if so many events, in so many bars, are too many to keep.
void checkEventCount(std::size_t events, int bars);

/// A stretch of performed music, from tick 0 or later.
struct Take {
    /// The piece and the tempo from this tick on. A turning knob makes dozens a second, so it holds no Material.
    struct Change {
        Tick tick = 0;
        std::shared_ptr<const ScoreSource> piece;
        double tempo = 120;
    };

    /// The first bars of the material's music. Throws InputError if they would have too many notes.
    static Take of(const std::shared_ptr<const Score>& material, int bars);

    /// Its last bars, moved to start at 0, with each channel as it was by then and every note ended.
    [[nodiscard]] Take last(int bars) const;
    /// Forgets what is before `tick`, but for the channels' state.
    void dropBefore(Tick tick);

    /// Format 1: a track for the tempo, and a named one for each voice that sounds.
    [[nodiscard]] MidiFile file() const;
    [[nodiscard]] double secondsAt(Tick tick) const;

    std::deque<Event> events;
    std::deque<Change> changes;
    Tick end = 0;
};

}  // namespace descant::music
