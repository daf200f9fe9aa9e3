#pragma once

namespace descant::devices {

/// Stops the ALSA and JACK libraries from printing their long errors about whatever is not installed. It also makes the
/// process ignore SIGPIPE.
void silenceAudioLibraryLogs();

}  // namespace descant::devices
