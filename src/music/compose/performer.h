#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "music/compose/composer.h"

namespace descant::music {

/// A MIDI message that a Performer has made from a score, with its time and the voice that sent it.
struct Event {
    Tick tick = 0;
    Voice voice = Lead;
    MidiMessage message;
    std::size_t sample = 0;  ///< For a note-on, the index of the orbit point that the note was made from.
};

/// Turns a score into MIDI messages as time passes, for both files and live play. Every note-on gets its own note-off,
/// whatever changes in between. It is not thread-safe: RealtimePlayer calls it under a lock.
class Performer {
public:
    /// Switches to a score: at once if it shares the old one's orbit object or follows a `seek`, else on the next beat.
    /// A new orbit restarts, unless it comes within 3 beats of the last, as in a drag, and has no fixed point.
    void setScore(std::shared_ptr<const Score> score);

    /// Moves the position to `to`, and appends the events before that tick.
    void advance(Tick to, std::vector<Event>& events);
    /// Appends a note-off, at the current position, for every sounding note.
    void endAllNotes(std::vector<Event>& events);
    /// Jumps to another time, with the orbit's first point at tick 0. Call `endAllNotes` first.
    void seek(Tick time);
    /// Makes the next `advance` send instruments and levels again and restart long notes. Call it for a new receiver.
    void resendState();

    /// Everything before this tick has been played.
    [[nodiscard]] Tick position() const { return position_; }
    /// The earliest tick at which `advance` may have something to do, or INT64_MAX if no score has been set.
    [[nodiscard]] Tick nextTick() const;
    /// The composer of the score being played, or null before the first `advance`.
    [[nodiscard]] const std::shared_ptr<const Composer>& composer() const { return composer_; }

private:
    [[nodiscard]] std::optional<Tick> switchTick() const;
    void switchScore(std::vector<Event>& events);
    void setUpChannels(std::vector<Event>& events);
    void startNote(const Note& note, std::vector<Event>& events);
    void endNotes(const std::function<bool(const Note&)>& shouldEnd, std::vector<Event>& events);
    /// Appends a channel setting, such as a controller or a program, unless the channel has that value already.
    void sendIfChanged(Voice voice, MidiMessage message, std::vector<Event>& events);

    std::shared_ptr<const Score> pendingScore_;
    std::shared_ptr<const Composer> composer_;
    Tick position_ = 0;
    Tick nextBar_ = 0;
    std::optional<Tick> orbitChangedAt_;  ///< When the orbit was last replaced.
    bool isAfterSeek_ = true;
    std::deque<Note> upcoming_;
    std::vector<Note> sounding_;
    std::map<std::pair<int, int>, MidiMessage> lastSent_;  ///< By status byte and controller number.
    /// Channels that pitch bend has been used on. A bend lasts until the next, even after a stop.
    std::set<int> bentChannels_;
};

}  // namespace descant::music
