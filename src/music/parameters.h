#pragma once

#include <array>
#include "scene/keyframes.h"

/// The scene parameters of the music, which every family has. Their defaults are those of the first style, "gentle".
namespace descant::music {

/// The choices of `music.sound`, and those of a voice's `source` (the orbit feature that it follows), in order.
enum class Sound : std::uint8_t { Instruments, Additive, Waveform };
enum class Source : std::uint8_t { Position, X, Y, Distance, Angle, Step, Map };

}  // namespace descant::music

namespace descant::params {

extern const ParameterOf<std::string> musicStyle;
extern const ChoiceOf<int> musicKey;
extern const ParameterOf<std::string> musicScale;
extern const Parameter musicTuning;
extern const ParameterOf<double> musicDetune;
extern const ParameterOf<long long> musicStepsPerBeat;
extern const ParameterOf<long long> musicBeatsPerBar;
extern const ParameterOf<double> musicSwing;
extern const ParameterOf<long long> musicRepeat;
extern const ParameterOf<bool> musicHarmonise;
extern const ChoiceOf<music::Sound> musicSound;
extern const ParameterOf<double> musicWaveformRate;
extern const ParameterOf<double> musicVolume;

/// The parameters of one voice, whose keys are `music.<name>.mute` and so on.
struct VoiceParameters {
    std::string name;
    ParameterOf<bool> mute;
    ParameterOf<long long> instrument;
    ParameterOf<long long> level;
    ChoiceOf<music::Source> source;
    ParameterOf<long long> low;
    ParameterOf<long long> high;
    ParameterOf<double> rate;
    ParameterOf<std::string> rhythm;
    ParameterOf<double> length;
    ParameterOf<long long> channel;
};

/// The parameters of the lead, bass, chords and drums, indexed by music::Voice.
extern const std::array<VoiceParameters, 4> voices;

/// Returns a family's own parameters followed by those of the music and those by which notes steer the picture.
ParameterList withMusic(ParameterList parameters);

}  // namespace descant::params
