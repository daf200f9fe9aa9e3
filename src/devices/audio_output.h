#pragma once

#include "audio/mixer.h"
#include "devices/output.h"

namespace descant::devices {

/// The sample rate, in Hz, for the mixer of the live audio output below. SDL resamples it if the device has another.
inline constexpr int liveSampleRate = 48'000;

/// Opens an Output that plays messages through the mixer on the default audio device, and reconnects if the device is
/// lost. From then on only the audio thread uses the mixer. Throws RuntimeError if there is no device.
std::unique_ptr<Output> openAudioOutput(std::unique_ptr<audio::Mixer> mixer);

}  // namespace descant::devices
