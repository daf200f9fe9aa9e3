#pragma once

#include <memory>
#include <optional>

#include "midi/midi_file.h"
#include "scene/value.h"

/// Music that a scene carries: a file of assets/tunes/ by its name, or any MIDI file as text.
namespace descant {

std::vector<std::string> tuneNames();
/// Matches in any letter case.
std::optional<music::MidiFile> findTune(std::string_view name);
/// A tune's name, or a MIDI file in either form. Throws InputError.
music::MidiFile openTune(const std::string& source);

/// Throws InputError if it is too large to be carried.
Value tuneValue(const music::MidiFile& file);
/// For Type::Tune. The empty text is none.
Value acceptTune(const Value& value);
/// Of a value that is not empty. The last few are remembered.
std::shared_ptr<const music::MidiSequence> timelineOfTune(const Value& tune);

}  // namespace descant
