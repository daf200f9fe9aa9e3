#pragma once

#include <memory>

#include "base/files.h"
#include "sound/synth.h"

namespace descant::sound {

/// The system's General MIDI SoundFont, or an empty path.
Path findSoundFont();

/// FluidSynth. Throws InputError if the file is no SoundFont.
std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont);

}  // namespace descant::sound
