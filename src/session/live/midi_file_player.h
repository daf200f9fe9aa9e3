#pragma once

#include "session/live/realtime_player.h"

namespace descant::session {

/// Plays a MIDI file through the player's output, from a thread of its own. Use it from one thread.
class MidiFilePlayer {
public:
    explicit MidiFilePlayer(RealtimePlayer& player) : player_(player) {}

    /// It begins at the first `update` at which the output is ready.
    void cue(std::shared_ptr<const music::MidiSequence> timeline, double from);
    /// Every note gets its end.
    void stop();
    /// The same, but it goes on once the output is ready again.
    void hold();
    /// Returns whether it has just ended.
    bool update(bool isOutputReady);

    /// Null unless it is playing, or about to.
    [[nodiscard]] const std::shared_ptr<const music::MidiSequence>& timeline() const { return timeline_; }
    [[nodiscard]] bool isWaiting() const { return timeline_ && !thread_.joinable(); }
    [[nodiscard]] double seconds() const;

private:
    RealtimePlayer& player_;
    std::shared_ptr<const music::MidiSequence> timeline_;
    double from_ = 0;
    double zero_ = 0;  ///< When its first second began, on the clock of `now`.
    std::jthread thread_;
};

}  // namespace descant::session
