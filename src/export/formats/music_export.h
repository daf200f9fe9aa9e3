#pragma once

#include <functional>

#include "music/compose/take.h"
#include "platform/files.h"

/// These functions save music as a MIDI file, as MIDI text, or as a WAV file rendered by the built-in synth.
namespace descant {

/// Receives the fraction done, from 0 to 1, but only for a WAV file. Returning false cancels it; no file is written.
using MusicProgress = std::function<bool(double fraction)>;

/// The sample rate of a WAV file, in Hz, unless the caller gives another.
inline constexpr int defaultWavRate = 48'000;

/// Throws InputError unless the name ends in .mid, .midi, .wav or .txt.
void checkMusicExtension(const Path& path);

/// Writes the music in the format that the extension of `path` selects. Only a WAV file, which runs 1.5 seconds longer,
/// uses `sampleRate` and `soundFont` (empty for the system's). Returns a notice for the user, or an empty string.
std::string exportMusic(const music::Take& take, const Path& path, const Path& soundFont, const MusicProgress& progress,
                        int sampleRate = defaultWavRate);
/// Does the same for the music of a MIDI file.
std::string exportMusic(const music::MidiFile& file, const Path& path, const Path& soundFont,
                        const MusicProgress& progress, int sampleRate = defaultWavRate);

/// Throws InputError if sound of this length does not fit in a WAV file, which holds six hours at 48 kHz.
void checkSoundLength(double seconds, int sampleRate = defaultWavRate);
/// Writes a WAV file that lasts exactly `seconds` and fades out at its end. Returns a notice, as `exportMusic` does.
std::string exportSoundtrack(const music::Take& take, double seconds, const Path& path, const Path& soundFont,
                             const MusicProgress& progress);
std::string exportSoundtrack(const music::MidiSequence& sequence, double seconds, const Path& path,
                             const Path& soundFont, const MusicProgress& progress);

}  // namespace descant
