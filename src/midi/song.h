#pragma once

#include "midi/midi_file.h"

namespace descant::music {

/// A note of a song, in the song's ticks.
struct SongNote {
    Tick start = 0;
    Tick end = 0;
    int key = 60;
    int velocity = 90;

    friend bool operator==(const SongNote&, const SongNote&) = default;
};

/// In the order of their starts.
using SongNotes = std::vector<SongNote>;

/// A MIDI file as notes on one clock.
struct Song {
    /// What one track has on one channel.
    struct Part {
        std::string name;
        int channel = 0;
        int program = 0;
        SongNotes tones;
        MidiFile::Track controls;  ///< Its other messages.
        int track = 0;             ///< From 1.
    };

    /// Tracks of format 2 follow each other, and a timecode becomes 120 beats a minute. Throws InputError if it is too
    /// long.
    static Song of(const MidiFile& file);
    /// Format 1, with a track for each part after the conductor's. Throws InputError if it is too long.
    [[nodiscard]] MidiFile file() const;
    /// The same music in so many times as many ticks.
    void refine(int factor);

    int division = ticksPerBeat;  ///< Ticks a beat.
    MidiFile::Track conductor;    ///< Tempo, meter and key signature.
    std::vector<Part> parts;      ///< Each has notes.
    Tick end = 0;
};

/// The top note of each chord, without what moves under a held one. No two of them overlap.
SongNotes topVoiceOf(const SongNotes& tones, int division);

}  // namespace descant::music
