#pragma once

#include <memory>

#include "audio/synth.h"
#include "platform/files.h"

namespace descant::audio {

/// Controls FluidSynth, the library that plays SoundFonts (files of sampled instruments). This function stops it from
/// printing anything, in the whole process, so only a program may call it, and the core library never does.
void silenceFluidSynthLogs();

/// Throws InputError if the file has no SoundFont header, or is shorter than its header says.
void checkSoundFont(const Path& soundFont);

/// Makes a synth that plays a SoundFont with FluidSynth. Throws InputError if the file or the rate (in Hz) is unusable.
std::unique_ptr<Synth> makeSoundFontSynth(const Path& soundFont, int sampleRate);

}  // namespace descant::audio
