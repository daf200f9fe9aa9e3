#pragma once

#include "sound/mixer.h"
#include "sound/output.h"

namespace descant::sound {

/// Plays a mixer on the default audio device, and waits for one that is lost. Throws Failure if there is none.
std::unique_ptr<Output> openSpeaker(std::unique_ptr<Mixer> mixer);

}  // namespace descant::sound
