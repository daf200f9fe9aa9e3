#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "midi/note_tracker.h"

namespace descant::music {

/// The most ticks that a file can have between two events.
inline constexpr Tick longestDelta = 0x0FFFFFFF;

/// A Standard MIDI File, without its system-exclusive events.
struct MidiFile {
    enum Meta : std::uint8_t { TrackName = 0x03, EndOfTrack = 0x2F, Tempo = 0x51, Meter = 0x58, KeySignature = 0x59 };

    static constexpr std::uint8_t metaStatus = 0xFF;

    struct Entry {
        Tick tick = 0;
        MidiMessage message;  ///< For a meta event: 0xFF and its type.
        std::string data;

        static Entry meta(Tick tick, Meta type, std::string data = {}) {
            return {tick, {{metaStatus, type}}, std::move(data)};
        }
        static Entry tempo(Tick tick, long long microsecondsPerBeat);
        /// `value` is a power of two.
        static Entry meter(Tick tick, int beats, int value);
        [[nodiscard]] bool is(Meta type) const { return message.bytes[0] == metaStatus && message.first() == type; }
    };
    /// In order of time, ending with EndOfTrack.
    using Track = std::vector<Entry>;

    /// Puts a track in order, and ends it once, no sooner than `end`.
    static void finish(Track& track, Tick end = 0);

    /// Reads all that can be recovered, also from a RIFF wrapper, and notes any damage in `repairs`. Throws InputError
    /// if it is no MIDI file, has no tracks left, or is too large.
    static MidiFile read(std::string_view bytes);
    static bool isOne(std::string_view firstBytes);
    [[nodiscard]] std::string bytes() const;

    /// Takes out what would stop the music for hours: a tempo of 0, or a wait that can only be a damaged number.
    void repairTiming();
    /// Adds to `repairs`, unless it is there already.
    void noteRepair(const std::string& fault);
    /// One line for the user on what was wrong, or nothing.
    [[nodiscard]] std::string describeRepairs() const;

    [[nodiscard]] bool hasTimecode() const { return division >= 0x8000; }
    [[nodiscard]] double timecodeTicksPerSecond() const;
    /// The seconds of a tick after this entry, if they were `before` until then. A file begins with `firstTickSeconds`.
    [[nodiscard]] double tickSecondsAfter(const Entry& entry, double before) const;
    [[nodiscard]] double firstTickSeconds() const;

    int format = 1;
    /// As in the file: ticks a beat, or with the top bit set, frames a second and ticks a frame.
    int division = ticksPerBeat;
    std::vector<Track> tracks;
    std::vector<std::string> repairs;  ///< What was wrong with the bytes that it was read from.
};

/// A file's channel messages in the order and at the times that they are played.
struct MidiSequence {
    static MidiSequence of(const MidiFile& file);

    std::vector<TimedMessage> messages;
    std::vector<TimedNote> notes;
    double seconds = 0;  ///< Up to the last event of any kind.
};

}  // namespace descant::music
