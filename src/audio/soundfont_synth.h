#pragma once

#include <memory>

#include "audio/synth.h"
#include "platform/files.h"

namespace descant::audio {

/// Stops FluidSynth from printing anything, in the whole process. Only a program may call this, and the core never
/// does.
void silenceFluidSynthLogs();

/// Throws InputError if the file has no SoundFont header, or is shorter than its header says.
void checkSoundFont(const Path& soundFont);

/// Makes a synth that plays a SoundFont with FluidSynth. Throws InputError if the file or the rate is unusable.
std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont, int sampleRate);

}  // namespace descant::audio
