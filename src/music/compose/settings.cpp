#include "music/compose/settings.h"

#include <algorithm>

#include "scene/view/common_parameters.h"

namespace descant::music {

Settings Settings::of(const Scene& scene) {
    const auto integer = [&](const Parameter& parameter) { return static_cast<int>(scene[parameter].asInteger()); };
    const bool hasTuning = !scene[params::musicTuning].asList().empty();
    Settings settings{
        .tempo = scene[params::musicTempo],
        .key = scene[params::musicKey],
        .detune = scene[params::musicDetune] / 100,
        .scale = hasTuning ? scaleOfTuning(scene[params::musicTuning]) : namedScale(scene[params::musicScale]),
        .usesPitchBend = hasTuning || scene[params::musicDetune] != 0,
        .stepsPerBeat = integer(params::musicStepsPerBeat),
        .beatsPerBar = integer(params::musicBeatsPerBar),
        .swing = scene[params::musicSwing],
        .repeat = integer(params::musicRepeat),
        .harmonise = scene[params::musicHarmonise],
        .sound = scene[params::musicSound],
        .waveformRate = scene[params::musicWaveformRate],
        .volume = scene[params::musicVolume],
    };
    for (const Voice voice : allVoices) {
        const params::VoiceParameters& parameter = params::voices[voice];
        settings.voices[voice] = {
            .mute = scene[parameter.mute],
            .program = integer(parameter.instrument) - 1,
            .level = integer(parameter.level),
            .source = scene[parameter.source],
            .low = std::min(integer(parameter.low), integer(parameter.high)),
            .high = std::max(integer(parameter.low), integer(parameter.high)),
            .rate = scene[parameter.rate],
            .rhythm = Rhythm::parse(scene[parameter.rhythm], voice == Drums),
            .length = scene[parameter.length],
            .channel = integer(parameter.channel) - 1,
        };
    }
    return settings;
}

bool haveSameSettings(const Scene& a, const Scene& b) {
    static const ParameterList all = params::withMusic({});
    return std::ranges::all_of(all, [&](const Parameter* parameter) {
        return parameter == &params::musicPoint || a[*parameter] == b[*parameter];
    });
}

}  // namespace descant::music
