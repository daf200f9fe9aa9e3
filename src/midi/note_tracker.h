#pragma once

#include <vector>

#include "midi/midi_message.h"

namespace descant::music {

/// A note as a NoteTracker finds it in MIDI messages, with its start and end in seconds.
struct TimedNote {
    double start = 0;
    double end = 0;    ///< Infinite while the note is still sounding.
    int key = 0;       ///< The MIDI note number; 60 is middle C.
    int velocity = 0;  ///< From 1 to 127.
    int channel = 0;   ///< From 0 to 15.
};

/// A NoteTracker turns a stream of MIDI messages into notes, ordered by start. It honours the sustain pedal.
class NoteTracker {
public:
    void process(const TimedMessage& timed);  ///< Messages must come in order of time.
    void endAll(double time);                 ///< Ends every note at `time`, in seconds, and lifts the pedals.
    void forgetEndedBefore(double time);
    [[nodiscard]] const std::vector<TimedNote>& notes() const { return notes_; }

private:
    struct Sounding {
        std::size_t note = 0;
        bool isDown = true;  ///< False once the key is released, and only the pedal holds the note.
    };

    /// Ends, at `time`, each sounding note of `channel` for which `shouldEnd` returns true.
    template <class Test>
    void end(int channel, double time, const Test& shouldEnd);

    std::vector<TimedNote> notes_;
    std::array<std::vector<Sounding>, channelCount> sounding_;
    std::array<bool, channelCount> pedals_{};
};

}  // namespace descant::music
