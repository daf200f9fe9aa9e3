#pragma once

#include <array>

#include "midi/midi_message.h"
#include "music/theory/rhythm.h"
#include "music/theory/scales.h"
#include "scene/scene.h"

namespace descant::music {

/// In the order of params::voices.
enum Voice : std::uint8_t { Lead, Bass, Chords, Drums };
inline constexpr std::array allVoices{Lead, Bass, Chords, Drums};

/// These two are in the order of their keys' choices.
enum class Sound : std::uint8_t { Instruments, Additive, Waveform };
enum class Source : std::uint8_t { Position, X, Y, Distance, Angle, Step, Map };

struct VoiceSettings {
    bool mute = false;
    int program = 0;  ///< From 0, as are channels.
    int level = 0;
    Source source = Source::Position;
    int low = 0;
    int high = 0;
    double rate = 1;
    Rhythm rhythm;
    double length = 1;
    int channel = 0;
};

/// The keys of a scene that decide its notes and their sound.
struct Settings {
    static Settings of(const Scene& scene);

    [[nodiscard]] Tick ticksPerBar() const { return beatsPerBar * ticksPerBeat; }

    double tempo = 120;
    int key = 0;        ///< Semitones above C.
    double detune = 0;  ///< In semitones.
    Scale scale;
    bool bends = false;  ///< Pitches may lie between MIDI's notes.
    int stepsPerBeat = 1;
    int beatsPerBar = 4;
    double swing = 0;
    int repeat = 0;
    bool harmonise = false;
    Sound sound = Sound::Instruments;
    double waveformRate = 1;
    double volume = 1;
    std::array<VoiceSettings, allVoices.size()> voices;
};

/// Whether two scenes agree in every music key but the point.
bool haveSameSettings(const Scene& a, const Scene& b);

}  // namespace descant::music
