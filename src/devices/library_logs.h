#pragma once

namespace descant::devices {

/// Stops ALSA and JACK from printing. Both complain at length about whatever is not installed.
void quietenAudioLibraries();

}  // namespace descant::devices
