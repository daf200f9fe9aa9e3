#pragma once

#include <array>

#include "scene/parameter.h"

/// The scene parameters of the music, which every family has. Their defaults are those of the first style, "gentle".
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

/// The parameters of one voice, whose keys are `music.<name>.mute` and so on.
struct VoiceParameters {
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

/// The parameters of the lead, bass, chords and drums, indexed by music::Voice.
extern const std::array<VoiceParameters, 4> voices;

/// Returns a family's own parameters followed by those of the music and of note modulation.
std::vector<const Parameter*> withMusic(std::vector<const Parameter*> parameters);

}  // namespace descant::params
