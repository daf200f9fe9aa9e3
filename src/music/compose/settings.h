#pragma once

#include <array>

#include "midi/midi_message.h"
#include "music/parameters.h"
#include "music/theory/rhythm.h"
#include "music/theory/scales.h"
#include "scene/scene.h"

namespace descant::music {

/// The four voices of the music, each with its own part of the Settings below, in the order of params::voices.
enum Voice : std::uint8_t { Lead, Bass, Chords, Drums };
inline constexpr std::array allVoices{Lead, Bass, Chords, Drums};

struct VoiceSettings {
    bool mute = false;
    int program = 0;                   ///< The General MIDI program, counted from 0.
    int level = 0;                     ///< The channel volume, from 0 to 127.
    Source source = Source::Position;  ///< The feature of the orbit that the voice follows.
    int low = 0;                       ///< The lowest MIDI note.
    int high = 0;                      ///< The highest MIDI note.
    double rate = 1;                   ///< Orbit points per step, which is 1 / `stepsPerBeat` of a beat.
    Rhythm rhythm;
    double length = 1;  ///< The fraction of the time that the rhythm gives a note for which it sounds.
    int channel = 0;    ///< Counted from 0.
};

/// The music parameters of a scene, read into plain values. They decide the notes and their sound.
struct Settings {
    static Settings of(const Scene& scene);

    [[nodiscard]] Tick ticksPerBar() const { return beatsPerBar * ticksPerBeat; }

    double tempo = 120;  ///< Beats per minute.
    int key = 0;         ///< The tonic, in semitones above C.
    double detune = 0;   ///< In semitones.
    Scale scale;
    bool usesPitchBend = false;  ///< True if pitches may lie between MIDI notes.
    int stepsPerBeat = 1;
    int beatsPerBar = 4;
    double swing = 0;        ///< From 0 (straight) to 1 (triplets).
    int repeat = 0;          ///< The number of bars after which the orbit begins again, or 0 for never.
    bool harmonise = false;  ///< True if the lead moves to a chord note on each beat.
    Sound sound = Sound::Instruments;
    double waveformRate = 1;  ///< Orbit samples per second, for Sound::Waveform.
    double volume = 1;        ///< The built-in synth's linear gain, from 0 to 4.
    std::array<VoiceSettings, allVoices.size()> voices;
};

/// True if two scenes agree in every music parameter except `music.point`.
bool haveSameSettings(const Scene& a, const Scene& b);

}  // namespace descant::music
