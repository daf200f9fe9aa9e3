#pragma once

#include "session/live/realtime_player.h"

namespace descant::session {

/// Plays a MIDI file through a RealtimePlayer's output. A thread of its own sends the messages. Call its methods from
/// one thread, which is the one that uses LiveMusic.
class MidiFilePlayer {
public:
    explicit MidiFilePlayer(RealtimePlayer& player) : player_(player) {}  ///< `player` must outlive this.

    /// Stops, and prepares to play from `from` seconds in, beginning at the first `update` with the output ready.
    void cue(std::shared_ptr<const music::MidiSequence> sequence, double from);
    /// Stops playback, and sends a note-off for every sounding note.
    void stop();
    /// Stops as `stop` does, but resumes from the same position once the output is ready again.
    void suspend();
    /// Starts playback if it is waiting and the output is ready. Returns true if the sequence has just ended.
    bool update(bool isOutputReady);

    /// The sequence that is playing or waiting to play, or null.
    [[nodiscard]] const std::shared_ptr<const music::MidiSequence>& sequence() const { return sequence_; }
    [[nodiscard]] bool isWaiting() const { return sequence_ && !thread_.joinable(); }
    [[nodiscard]] double seconds() const;  ///< The playback position.

private:
    RealtimePlayer& player_;
    std::shared_ptr<const music::MidiSequence> sequence_;
    double from_ = 0;
    double startTime_ = 0;  ///< The time of position 0, on the clock of `now`.
    std::jthread thread_;
};

}  // namespace descant::session
