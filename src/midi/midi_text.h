#pragma once

#include "midi/midi_file.h"
#include "platform/files.h"

/// A MIDI file as the text that the tools mf2t and t2mf use.
namespace descant::music {

std::string writeMidiText(const MidiFile& file);
/// Throws InputError with the line.
MidiFile readMidiText(std::string_view bytes);

/// Whether the name or the first bytes are those of MIDI, in either form.
bool holdsMidi(const Path& path);
/// Either form, with any damage repaired; tell the user its `describeRepairs`. Throws InputError with the file's name.
MidiFile openMidi(const Path& path);

}  // namespace descant::music
