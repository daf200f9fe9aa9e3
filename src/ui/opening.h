#pragma once

#include "midi/midi_file.h"
#include "platform/files.h"

namespace descant::ui {

struct Workspace;

/// Does what suits the file: a scene, a palette, a tuning, a SoundFont, a MIDI file or a recording.
void openPath(Workspace& space, const Path& path);
/// The same for a scene, a location or a palette that was pasted or dropped as text.
void openPasted(Workspace& space, std::string_view text);
/// As `openMidi`, and shows what was wrong with a damaged file.
music::MidiFile openMidiAloud(Workspace& space, const Path& path);

void askToOpen(Workspace& space);
void useSoundFont(Workspace& space, const Path& path);

}  // namespace descant::ui
