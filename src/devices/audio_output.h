#pragma once

#include "audio/mixer.h"
#include "devices/output.h"

namespace descant::devices {

/// Plays a mixer on the default audio device, and waits for one that is lost. Throws Failure if there is none.
std::unique_ptr<Output> openSpeaker(std::unique_ptr<audio::Mixer> mixer);

}  // namespace descant::devices
