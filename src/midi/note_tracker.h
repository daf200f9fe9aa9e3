#pragma once

#include <vector>

#include "midi/midi_message.h"

namespace descant::music {

struct TimedNote {
    double start = 0;
    double end = 0;  ///< Infinite while it is held.
    int key = 0;
    int velocity = 0;
    int channel = 0;
};

/// Turns messages into notes, in the order of their starts, as the sustain pedal holds them.
class NoteTracker {
public:
    void take(const TimedMessage& timed);
    void endAll(double time);
    void forgetEndedBefore(double time);
    [[nodiscard]] const std::vector<TimedNote>& notes() const { return notes_; }

private:
    struct Sounding {
        std::size_t note = 0;
        bool isDown = true;
    };

    /// Those of a channel's sounding notes that `ends` picks.
    template <class Test>
    void end(int channel, double time, const Test& ends);

    std::vector<TimedNote> notes_;
    std::array<std::vector<Sounding>, channelCount> sounding_;
    std::array<bool, channelCount> pedals_{};
};

}  // namespace descant::music
