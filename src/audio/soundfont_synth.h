#pragma once

#include <memory>

#include "audio/synth.h"
#include "platform/files.h"

namespace descant::audio {

/// The system's General MIDI SoundFont, or an empty path.
Path findSoundFont();

/// Throws InputError if the file does not begin as a SoundFont.
void checkSoundFont(const Path& soundFont);

/// FluidSynth. Throws InputError.
std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont);

}  // namespace descant::audio
