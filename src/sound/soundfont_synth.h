#pragma once

#include <memory>

#include "base/files.h"
#include "sound/synth.h"

namespace descant::sound {

/// The system's General MIDI SoundFont, or an empty path.
Path findSoundFont();

/// Throws InputError if the file does not begin as a SoundFont.
void checkSoundFont(const Path& soundFont);

/// FluidSynth. Throws InputError.
std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont);

}  // namespace descant::sound
