#pragma once

#include "midi/midi_file.h"
#include "platform/files.h"

/// Converts MIDI files to and from the text format of the tools mf2t and t2mf, and opens files in either format.
namespace descant::music {

std::string writeMidiText(const MidiFile& file);
/// Parses the text format, dropping SysEx and Arb events. Throws InputError, with the line number if it is known.
MidiFile readMidiText(std::string_view bytes);

/// True if the file exists and its extension or first bytes show binary or text MIDI. May throw if it is unreadable.
bool isMidiFile(const Path& path);
/// Reads a binary or text MIDI file, and repairs damage to a binary one. The caller should show the user the result's
/// `describeRepairs`. Throws InputError with the file's name.
MidiFile openMidi(const Path& path);

}  // namespace descant::music
