#pragma once

#include "audio/synth.h"
#include "export/formats/music_export.h"
#include "support/pictures.h"

/// These helpers compose a scene's music, and analyse the resulting notes and sound.
namespace descant::test {

/// Nuclei of z^2 + c with periods 3, 5 and 7, and a point whose orbit is chaotic.
inline constexpr const char* period3 = "music.point=[-0.122561, 0.744862]";
inline constexpr const char* period5 = "music.point=[-0.504340, 0.562766]";
inline constexpr const char* period7 = "music.point=[0.121192, 0.610612]";
inline constexpr const char* chaotic = "music.point=[-1.9, 0]";

using Messages = std::vector<music::MidiMessage>;

std::shared_ptr<const music::Score> scoreOf(const Scene& scene);
std::vector<music::Note> notesOf(const Scene& scene, int bars);

/// Returns the MIDI key that the lead holds at each step, or -1 for a rest, read from the track named "lead".
std::vector<int> leadSteps(const Scene& scene, int bars);
/// Returns the least period of the steps after the first `skipped`, or 0 if they do not repeat.
std::size_t leastPeriod(const std::vector<int>& steps, std::size_t skipped);

Messages messagesOf(const music::MidiFile& file);
/// The note-ons and note-offs of one channel.
Messages notesOn(const Messages& messages, int channel);

/// Whether note-ons and note-offs alternate on every key, and none is left on.
bool notesArePaired(const Messages& messages);

/// The command's arguments, with each assignment after a --set.
Strings withSettings(Strings arguments, const Strings& assignments);

using Sound = std::vector<audio::Frame>;

/// Decodes a WAV file with libsndfile. Throws unless it is stereo, at this sample rate.
Sound loadWav(const Path& path, int sampleRate = defaultWavRate);
float peakOf(const Sound& sound);
/// The amplitude of one frequency in the left channel, from `from` seconds for a quarter of a second.
double amplitudeAt(const Sound& sound, double hertz, double from, int sampleRate = defaultWavRate);
/// Returns the offset from `near`, in cents, of the strongest frequency within a perfect fifth of it.
double centsFrom(const Sound& sound, double near, double from, int sampleRate = defaultWavRate);

}  // namespace descant::test
