#pragma once

#include <memory>
#include <optional>

#include "midi/midi_file.h"
#include "scene/parameter.h"

/// Tunes are MIDI music stored in a scene, as the name of a built-in tune in assets/tunes/ or as a MIDI file in base64.
namespace descant {

std::vector<std::string> tuneNames();
/// Returns the built-in tune with this name, in any letter case, or nothing if there is none.
std::optional<music::MidiFile> findTune(std::string_view name);
/// Opens a built-in tune by name, or else a MIDI file (binary or text) by path. Throws InputError.
music::MidiFile openTune(const std::string& source);

/// Encodes a MIDI file as a parameter value. Throws InputError if it is larger than 1 MiB.
Value tuneValue(const music::MidiFile& file);
namespace types {
/// The name of a built-in tune, or a MIDI file in base64. Empty text means no tune.
extern const ValueType tune;
}  // namespace types
/// Decodes a tune value, which must not be empty. Caches the last few. Any thread may call this. Throws InputError.
std::shared_ptr<const music::MidiSequence> sequenceOfTune(const Value& tune);

}  // namespace descant
