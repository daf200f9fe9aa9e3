#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace descant::music {

/// The unit of musical time for the MIDI messages below and all that uses them. A beat is a quarter note.
using Tick = std::int64_t;
inline constexpr Tick ticksPerBeat = 960;
inline constexpr Tick ticksPerPulse = ticksPerBeat / 24;  ///< MIDI clock sends 24 pulses per beat.

inline constexpr int channelCount = 16;
inline constexpr int drumChannel = 9;  ///< Counted from 0, so musicians call it channel 10.
/// The range of a full pitch bend in either direction. This is General MIDI's default, and Descant also sets it.
inline constexpr double bendRangeCents = 200;

/// A MIDI message: a status byte, then the data bytes `first` and `second`, from 0 to 127. Channels run from 0 to 15.
/// For a note the data are its key and velocity, and for `Control` the controller and its value. Nothing is checked.
struct MidiMessage {
    enum Kind : std::uint8_t {
        NoteOff = 0x80,
        NoteOn = 0x90,
        KeyPressure = 0xA0,
        Control = 0xB0,
        Program = 0xC0,
        Pressure = 0xD0,
        Bend = 0xE0,
        SongPosition = 0xF2,
        Clock = 0xF8,
        Start = 0xFA,
        Continue = 0xFB,
        Stop = 0xFC,
    };
    enum Controller : std::uint8_t {
        DataEntry = 6,
        Volume = 7,
        Pan = 10,
        Expression = 11,
        DataEntryFine = 38,
        Sustain = 64,
        Reverb = 91,
        RegisteredFine = 100,
        Registered = 101,
        AllSoundOff = 120,
        ResetControllers = 121,
        AllNotesOff = 123,
    };

    std::array<std::uint8_t, 3> bytes{};

    static MidiMessage of(Kind kind, int channel = 0, int first = 0, int second = 0) {
        return {{static_cast<std::uint8_t>(kind + channel), static_cast<std::uint8_t>(first),
                 static_cast<std::uint8_t>(second)}};
    }

    [[nodiscard]] bool isForChannel() const { return bytes[0] < 0xF0; }
    [[nodiscard]] int kind() const { return isForChannel() ? bytes[0] / 16 * 16 : bytes[0]; }
    [[nodiscard]] int channel() const { return bytes[0] % 16; }
    [[nodiscard]] int first() const { return bytes[1]; }
    [[nodiscard]] int second() const { return bytes[2]; }
    /// Both data bytes as one 14-bit number, for a pitch bend or a song position.
    [[nodiscard]] int value14Bit() const { return first() + 128 * second(); }
    [[nodiscard]] bool startsNote() const { return kind() == NoteOn && second() != 0; }
    [[nodiscard]] bool endsNote() const { return kind() == NoteOff || (kind() == NoteOn && second() == 0); }
    [[nodiscard]] std::size_t size() const {  ///< How many of `bytes` are in use.
        if (kind() >= Clock) return 1;
        return kind() == Program || kind() == Pressure ? 2 : 3;
    }

    friend bool operator==(const MidiMessage&, const MidiMessage&) = default;
};

struct TimedMessage {
    double seconds = 0;
    MidiMessage message;
};

}  // namespace descant::music
