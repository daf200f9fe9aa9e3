#pragma once

namespace descant::sound {

/// Stops ALSA and JACK from printing. Both complain at length about whatever is not installed.
void quietenAudioLibraries();

/// True once after JACK has reported that its server is gone.
bool takeJackLoss();

}  // namespace descant::sound
