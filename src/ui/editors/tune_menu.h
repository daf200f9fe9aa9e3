#pragma once

#include <functional>
#include <optional>

#include "midi/midi_file.h"
#include "scene/value.h"

/// These functions let the user choose a tune, which is either built in or read from a MIDI file.
namespace descant::ui {

class Shell;

/// A TuneCallback receives the chosen tune's name and contents.
using TuneCallback = std::function<void(const std::string&, const music::MidiFile&)>;

void askForTune(Shell& shell, const std::string& title, const TuneCallback& onChosen);
/// Draws an item for each built-in tune, and one that opens a file. Call it inside an open menu.
void drawTuneItems(Shell& shell, const TuneCallback& onChosen);
std::string titleOfTune(const std::string& name);

/// Draws the editor for a Tune parameter. A chosen tune is set and played at once; only "None" is returned as a value.
std::optional<Value> chooseTune(Shell& shell, const Value& value);

}  // namespace descant::ui
