#pragma once

#include "midi/midi_file.h"

namespace descant::music {

/// A note of a Song, timed in the song's ticks.
struct SongNote {
    Tick start = 0;
    Tick end = 0;
    int key = 60;
    int velocity = 90;

    friend bool operator==(const SongNote&, const SongNote&) = default;
};

/// A list of notes, sorted by start.
using SongNotes = std::vector<SongNote>;

/// A Song is an editable form of a MIDI file: parts with notes in place of on and off messages, on one time axis.
struct Song {
    /// A Part is the content of one channel in one track.
    struct Part {
        std::string name;
        int channel = 0;
        int program = 0;
        SongNotes notes;
        MidiFile::Track controls;  ///< The channel's other messages, such as controllers and pitch bends.
        int track = 0;             ///< The track's number in the file, counting from 1.
    };

    /// Converts a file. Tracks of format 2 are placed one after another, and SMPTE timecode becomes 120 beats per
    /// minute. Throws InputError if the song is too long.
    static Song of(const MidiFile& file);
    /// Converts to a format 1 file, with the conductor track and then one for each part. Throws InputError if too long.
    [[nodiscard]] MidiFile file() const;
    /// Multiplies `division` and all times by `factor`, which raises the resolution without changing the music.
    void scaleResolution(int factor);

    int division = ticksPerBeat;  ///< Ticks per beat.
    MidiFile::Track conductor;    ///< Tempo, meter and key signature.
    std::vector<Part> parts;      ///< Every part has at least one note.
    Tick end = 0;
};

/// Extracts the melody: the top note of each chord, omitting lower notes under a held one. No two results overlap.
SongNotes topVoiceOf(const SongNotes& notes, int division);

}  // namespace descant::music
