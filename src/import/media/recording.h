#pragma once

#include "platform/files.h"

namespace descant {

inline const std::vector<std::string> recordingEndings{".wav", ".flac", ".ogg", ".aif", ".aiff", ".mp3"};

/// Its channels are mixed.
struct Recording {
    std::vector<float> samples;
    double rate = 0;
};

/// By its ending or its first bytes.
bool isRecording(const Path& path);
/// WAV, or anything else that libsndfile reads. Throws InputError, also for more than an hour at 48 kHz.
Recording readRecording(const Path& path);

}  // namespace descant
