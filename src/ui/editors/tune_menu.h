#pragma once

#include <functional>
#include <optional>

#include "midi/midi_file.h"
#include "scene/value.h"

namespace descant::ui {

struct Workspace;

/// Given a tune's name, and the tune.
using TuneTaker = std::function<void(const std::string&, const music::MidiFile&)>;

void askForTune(Workspace& workspace, const std::string& title, const TuneTaker& take);
/// Inside a menu: the built-in tunes, and a way to open a file.
void drawTuneItems(Workspace& workspace, const TuneTaker& take);
std::string titleOfTune(const std::string& name);

/// The editor of Type::Tune. A new tune starts at once.
std::optional<Value> chooseTune(Workspace& workspace, const Value& value);

}  // namespace descant::ui
