#pragma once

#include "platform/files.h"

/// Reads audio files into memory.
namespace descant {

inline const std::vector<std::string> recordingExtensions{".wav", ".flac", ".ogg", ".aif", ".aiff", ".mp3"};

/// The contents of an audio file, with its channels summed to mono, so samples may lie outside -1 to 1.
struct Recording {
    std::vector<float> samples;
    double rate = 0;  ///< The sample rate, in Hz: from 1,000 to 1,000,000.
};

/// True if the file has an audio extension, or starts with a WAV header.
bool isRecording(const Path& path);
/// Reads WAV, or anything else that libsndfile can. Throws InputError, also for more samples than an hour at 48 kHz.
Recording readRecording(const Path& path);

}  // namespace descant
