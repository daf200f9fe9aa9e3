#pragma once

#include <array>

#include "scene/parameter.h"

/// The parameters of the music, which every family has. Their defaults are the first style.
namespace descant::params {

extern const Parameter musicStyle;
extern const Parameter musicTempo;
extern const Parameter musicKey;
extern const Parameter musicScale;
extern const Parameter musicTuning;
extern const Parameter musicDetune;
extern const Parameter musicStepsPerBeat;
extern const Parameter musicBeatsPerBar;
extern const Parameter musicSwing;
extern const Parameter musicRepeat;
extern const Parameter musicHarmonise;
extern const Parameter musicSound;
extern const Parameter musicWaveformRate;
extern const Parameter musicVolume;

struct VoiceKeys {
    std::string name;
    Parameter mute;
    Parameter instrument;
    Parameter level;
    Parameter source;
    Parameter low;
    Parameter high;
    Parameter rate;
    Parameter rhythm;
    Parameter length;
    Parameter channel;
};

/// Lead, bass, chords and drums.
extern const std::array<VoiceKeys, 4> voices;

/// A family's own parameters, followed by the music's.
std::vector<const Parameter*> withMusic(std::vector<const Parameter*> parameters);

}  // namespace descant::params
