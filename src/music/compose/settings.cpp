#include "music/compose/settings.h"

#include <algorithm>

#include "music/parameters.h"
#include "scene/view/common_parameters.h"

namespace descant::music {

Settings Settings::of(const Scene& scene) {
    const auto whole = [&](const Parameter& key) { return static_cast<int>(scene[key].asInteger()); };
    const bool tuned = !scene[params::musicTuning].asList().empty();
    Settings settings{
        .tempo = scene[params::musicTempo].asReal(),
        .key = scene.choiceIndex(params::musicKey),
        .detune = scene[params::musicDetune].asReal() / 100,
        .scale = tuned ? tunedScale(scene[params::musicTuning]) : namedScale(scene[params::musicScale].asString()),
        .bends = tuned || scene[params::musicDetune].asReal() != 0,
        .stepsPerBeat = whole(params::musicStepsPerBeat),
        .beatsPerBar = whole(params::musicBeatsPerBar),
        .swing = scene[params::musicSwing].asReal(),
        .repeat = whole(params::musicRepeat),
        .harmonise = scene[params::musicHarmonise].asBool(),
        .sound = static_cast<Sound>(scene.choiceIndex(params::musicSound)),
        .waveformRate = scene[params::musicWaveformRate].asReal(),
        .volume = scene[params::musicVolume].asReal(),
    };
    for (const Voice voice : allVoices) {
        const params::VoiceKeys& key = params::voices[voice];
        settings.voices[voice] = {
            .mute = scene[key.mute].asBool(),
            .program = whole(key.instrument) - 1,
            .level = whole(key.level),
            .source = static_cast<Source>(scene.choiceIndex(key.source)),
            .low = std::min(whole(key.low), whole(key.high)),
            .high = std::max(whole(key.low), whole(key.high)),
            .rate = scene[key.rate].asReal(),
            .rhythm = Rhythm::parse(scene[key.rhythm].asString(), voice == Drums),
            .length = scene[key.length].asReal(),
            .channel = whole(key.channel) - 1,
        };
    }
    return settings;
}

bool haveSameSettings(const Scene& a, const Scene& b) {
    static const std::vector<const Parameter*> all = params::withMusic({});
    return std::ranges::all_of(all,
                               [&](const Parameter* key) { return key == &params::musicPoint || a[*key] == b[*key]; });
}

}  // namespace descant::music
