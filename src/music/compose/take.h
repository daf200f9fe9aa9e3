#pragma once

#include <deque>

#include "midi/midi_file.h"
#include "music/compose/performer.h"

namespace descant::music {

inline constexpr int maxBars = 10'000;  ///< The most bars of a Take, a recording of music, that a user may ask for.

/// Throws InputError for over 5,000,000 MIDI events, too many to keep in memory. `bars` is only for the message.
void checkEventCount(std::size_t events, int bars);

/// A recording of performed music, as MIDI events with their changes of score and tempo. It may start after tick 0.
struct Take {
    /// The music and the tempo from this tick on. Turning a knob makes dozens of changes a second, so a change holds
    /// only the small ScoreSource and not the Score.
    struct Change {
        Tick tick = 0;
        std::shared_ptr<const ScoreSource> source;
        double tempo = 120;  ///< Beats per minute.
    };

    /// Performs the first bars of a score. Throws InputError if they would have too many events.
    static Take of(const std::shared_ptr<const Score>& score, int bars);

    /// A copy of the last bars, moved to start at tick 0, with each channel's state restored and every note ended.
    [[nodiscard]] Take last(int bars) const;
    /// Removes the events before `tick`, but repeats there the channels' settings and the notes that still sound.
    void dropBefore(Tick tick);

    /// Converts the take to a format 1 MIDI file, with a tempo track and a named track for each voice that has events.
    [[nodiscard]] MidiFile file() const;
    [[nodiscard]] double secondsAt(Tick tick) const;  ///< Counted from the first of `changes`, at their tempos.

    std::deque<Event> events;  ///< In order of time, as `changes` must be too.
    std::deque<Change> changes;
    Tick end = 0;
};

}  // namespace descant::music
