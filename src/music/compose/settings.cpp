#include "music/compose/settings.h"

#include <algorithm>

#include "music/parameters.h"
#include "scene/view/common_parameters.h"

namespace descant::music {

Settings Settings::of(const Scene& scene) {
    const auto integer = [&](const Parameter& parameter) { return static_cast<int>(scene[parameter].asInteger()); };
    const bool hasTuning = !scene[params::musicTuning].asList().empty();
    Settings settings{
        .tempo = scene[params::musicTempo].asReal(),
        .key = scene.choiceIndex(params::musicKey),
        .detune = scene[params::musicDetune].asReal() / 100,
        .scale =
            hasTuning ? scaleOfTuning(scene[params::musicTuning]) : namedScale(scene[params::musicScale].asString()),
        .usesPitchBend = hasTuning || scene[params::musicDetune].asReal() != 0,
        .stepsPerBeat = integer(params::musicStepsPerBeat),
        .beatsPerBar = integer(params::musicBeatsPerBar),
        .swing = scene[params::musicSwing].asReal(),
        .repeat = integer(params::musicRepeat),
        .harmonise = scene[params::musicHarmonise].asBool(),
        .sound = static_cast<Sound>(scene.choiceIndex(params::musicSound)),
        .waveformRate = scene[params::musicWaveformRate].asReal(),
        .volume = scene[params::musicVolume].asReal(),
    };
    for (const Voice voice : allVoices) {
        const params::VoiceParameters& parameter = params::voices[voice];
        settings.voices[voice] = {
            .mute = scene[parameter.mute].asBool(),
            .program = integer(parameter.instrument) - 1,
            .level = integer(parameter.level),
            .source = static_cast<Source>(scene.choiceIndex(parameter.source)),
            .low = std::min(integer(parameter.low), integer(parameter.high)),
            .high = std::max(integer(parameter.low), integer(parameter.high)),
            .rate = scene[parameter.rate].asReal(),
            .rhythm = Rhythm::parse(scene[parameter.rhythm].asString(), voice == Drums),
            .length = scene[parameter.length].asReal(),
            .channel = integer(parameter.channel) - 1,
        };
    }
    return settings;
}

bool haveSameSettings(const Scene& a, const Scene& b) {
    static const std::vector<const Parameter*> all = params::withMusic({});
    return std::ranges::all_of(all, [&](const Parameter* parameter) {
        return parameter == &params::musicPoint || a[*parameter] == b[*parameter];
    });
}

}  // namespace descant::music
