#pragma once

#include "midi/midi_file.h"

namespace descant::music {

/// A note of a Song, the editable form of a MIDI file, timed in the song's ticks.
struct SongNote {
    Tick start = 0;
    Tick end = 0;
    int key = 60;       ///< The MIDI note number; 60 is middle C.
    int velocity = 90;  ///< From 1 to 127.

    friend bool operator==(const SongNote&, const SongNote&) = default;
};

/// A list of notes, sorted by start.
using SongNotes = std::vector<SongNote>;

/// A Song is an editable form of a MIDI file: parts with notes in place of on and off messages, on one time axis.
struct Song {
    /// A Part is the content of one channel in one track.
    struct Part {
        std::string name;
        int channel = 0;  ///< From 0 to 15.
        int program = 0;  ///< The General MIDI instrument, from 0 to 127.
        SongNotes notes;
        MidiFile::Track controls;  ///< The channel's other messages, such as controllers and pitch bends.
        int track = 0;             ///< The track's number in the file, counting from 1.
    };

    /// Converts a file. Tracks of format 2 are placed one after another, and SMPTE timecode becomes 120 beats per
    /// minute. Throws InputError if the song is too long, that is, over `maxDeltaTicks`.
    static Song of(const MidiFile& file);
    /// Converts to a format 1 file, with the conductor track and then one for each part. Throws InputError if too long.
    [[nodiscard]] MidiFile file() const;
    /// Multiplies `division` and all times by `factor`, for the same music in finer ticks. Throws if then too long.
    void scaleResolution(int factor);

    int division = ticksPerBeat;  ///< Ticks per beat.
    MidiFile::Track conductor;    ///< Tempo, meter and key signature.
    std::vector<Part> parts;      ///< Every part has at least one note.
    Tick end = 0;
};

/// Extracts the melody, without overlaps: the top note of each chord, omitting lower notes that lie mostly under a held
/// one. `division` is the ticks per beat; notes that start within 1/16 of a beat can count as one chord.
SongNotes topVoiceOf(const SongNotes& notes, int division);

}  // namespace descant::music
