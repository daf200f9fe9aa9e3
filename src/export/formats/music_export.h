#pragma once

#include <functional>

#include "music/compose/take.h"
#include "platform/files.h"

namespace descant {

/// Told the share that is done. If it returns false the work ends, and no file is written.
using MusicProgress = std::function<bool(double share)>;

/// Throws InputError unless the name ends in .mid, .midi, .wav or .txt.
void checkMusicEnding(const Path& path);

/// Writes a MIDI file, its text, or sound from the built-in synth, by the name's ending. With an empty `soundFont` it
/// takes the system's. Returns what the user should know, if anything.
std::string exportMusic(const music::Take& take, const Path& path, const Path& soundFont,
                        const MusicProgress& progress);
/// The same for a MIDI file's music.
std::string exportMusic(const music::MidiFile& file, const Path& path, const Path& soundFont,
                        const MusicProgress& progress);

/// Throws InputError if a WAV file cannot hold so much.
void checkSoundLength(double seconds);
/// A WAV file of exactly this length, which fades out at its end.
std::string exportSoundtrack(const music::Take& take, double seconds, const Path& path, const Path& soundFont,
                             const MusicProgress& progress);
std::string exportSoundtrack(const music::MidiSequence& timeline, double seconds, const Path& path,
                             const Path& soundFont, const MusicProgress& progress);

}  // namespace descant
