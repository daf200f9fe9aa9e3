#pragma once

#include "midi/midi_file.h"
#include "platform/files.h"

/// These functions open files and pasted text in the window, and route each kind of content to where it is used.
namespace descant::ui {

struct Workspace;

/// Opens a file according to its type: a scene, a palette, a tuning, a SoundFont, a MIDI file or a recording.
void openPath(Workspace& workspace, const Path& path);
/// Opens a scene, a location or a palette that was pasted or dropped as text.
void openPasted(Workspace& workspace, std::string_view text);
/// Reads a MIDI file with `openMidi`, and shows an error notice if the file was damaged and had to be repaired.
music::MidiFile openMidiAndReport(Workspace& workspace, const Path& path);

/// Shows the Open dialog.
void askToOpen(Workspace& workspace);
/// Checks the SoundFont, and makes the built-in synthesiser use it.
void useSoundFont(Workspace& workspace, const Path& path);

}  // namespace descant::ui
