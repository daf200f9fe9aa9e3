#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "midi/note_tracker.h"

namespace descant::music {

/// The largest gap, in ticks, between two events of a track in a Standard MIDI File, which MidiFile reads and writes.
inline constexpr Tick maxDeltaTicks = 0x0FFFFFFF;

/// A Standard MIDI File in memory, without its system-exclusive events.
struct MidiFile {
    enum Meta : std::uint8_t { TrackName = 0x03, EndOfTrack = 0x2F, Tempo = 0x51, Meter = 0x58, KeySignature = 0x59 };

    static constexpr std::uint8_t metaStatus = 0xFF;

    /// A channel message or a meta event, at a time in ticks from the start of its track.
    struct Event {
        Tick tick = 0;
        MidiMessage message;  ///< For a meta event, the bytes 0xFF and its type.
        std::string data;     ///< The payload of a meta event.

        static Event meta(Tick tick, Meta type, std::string data = {}) {
            return {tick, {{metaStatus, type}}, std::move(data)};
        }
        static Event tempo(Tick tick, long long microsecondsPerBeat);
        /// Makes the time signature `beats`/`denominator`. The denominator must be a power of two.
        static Event meter(Tick tick, int beats, int denominator);
        [[nodiscard]] bool is(Meta type) const { return message.bytes[0] == metaStatus && message.first() == type; }
    };
    /// A track's events are in order of time, and the last is EndOfTrack.
    using Track = std::vector<Event>;

    /// Sorts a track by time, and gives it exactly one EndOfTrack event, no earlier than `end`.
    static void finish(Track& track, Tick end = 0);

    /// Parses a file, which may have a RIFF wrapper. Recovers what it can from a damaged one, and lists the damage in
    /// `repairs`. Throws InputError if it is not a MIDI file, has lost all its tracks, or is too large.
    static MidiFile read(std::string_view bytes);
    static bool hasMidiHeader(std::string_view firstBytes);  ///< Give it the file's first 1,024 bytes.
    [[nodiscard]] std::string bytes() const;  ///< Encodes the file. Throws InputError for a gap over `maxDeltaTicks`.

    /// Removes damage that would stop the music for hours: a tempo of 0, or an implausibly long gap between events.
    void repairTiming();
    /// Adds `fault` to `repairs`, unless it is there already or the list has 100 entries.
    void addRepair(const std::string& fault);
    /// A one-line summary of `repairs` for the user, or "" if there are none.
    [[nodiscard]] std::string describeRepairs() const;

    [[nodiscard]] bool hasTimecode() const { return division >= 0x8000; }  ///< True if ticks ignore the tempo.
    [[nodiscard]] double timecodeTicksPerSecond() const;                   ///< Valid only if `hasTimecode`.
    /// The length of a tick in seconds after `event`, if it was `before` until then. Start from `firstTickSeconds`.
    [[nodiscard]] double tickSecondsAfter(const Event& event, double before) const;
    [[nodiscard]] double firstTickSeconds() const;

    int format = 1;  ///< 0 has one track, 1 has simultaneous tracks, and 2 has tracks that play one after another.
    /// The header's division: ticks per beat or, if the top bit is set, SMPTE frames per second and ticks per frame.
    int division = ticksPerBeat;
    std::vector<Track> tracks;
    std::vector<std::string> repairs;  ///< The damage that was found while reading, in words for the user.
};

/// A MIDI file flattened for playback: the channel messages of all tracks in playing order, timed in seconds.
struct MidiSequence {
    static MidiSequence of(const MidiFile& file);

    std::vector<TimedMessage> messages;
    std::vector<TimedNote> notes;
    double seconds = 0;  ///< The time of the last event of any kind.
};

}  // namespace descant::music
