#include "music/settings.h"

#include <algorithm>

#include "scene/common_keys.h"
#include "scene/music_keys.h"

namespace descant::music {

Settings Settings::of(const Scene& scene) {
    const auto whole = [&](const Parameter& key) { return static_cast<int>(scene[key].whole()); };
    const bool tuned = !scene[keys::musicTuning].list().empty();
    Settings settings{
        .tempo = scene[keys::musicTempo].real(),
        .key = scene.choiceIndex(keys::musicKey),
        .detune = scene[keys::musicDetune].real() / 100,
        .scale = tuned ? tunedScale(scene[keys::musicTuning]) : namedScale(scene[keys::musicScale].text()),
        .bends = tuned || scene[keys::musicDetune].real() != 0,
        .stepsPerBeat = whole(keys::musicStepsPerBeat),
        .beatsPerBar = whole(keys::musicBeatsPerBar),
        .swing = scene[keys::musicSwing].real(),
        .repeat = whole(keys::musicRepeat),
        .harmonise = scene[keys::musicHarmonise].flag(),
        .sound = static_cast<Sound>(scene.choiceIndex(keys::musicSound)),
        .waveformRate = scene[keys::musicWaveformRate].real(),
        .volume = scene[keys::musicVolume].real(),
    };
    for (const Voice voice : allVoices) {
        const keys::VoiceKeys& key = keys::voices[voice];
        settings.voices[voice] = {
            .mute = scene[key.mute].flag(),
            .program = whole(key.instrument) - 1,
            .level = whole(key.level),
            .source = static_cast<Source>(scene.choiceIndex(key.source)),
            .low = std::min(whole(key.low), whole(key.high)),
            .high = std::max(whole(key.low), whole(key.high)),
            .rate = scene[key.rate].real(),
            .rhythm = Rhythm::parse(scene[key.rhythm].text(), voice == Drums),
            .length = scene[key.length].real(),
            .channel = whole(key.channel) - 1,
        };
    }
    return settings;
}

bool haveSameSettings(const Scene& a, const Scene& b) {
    static const std::vector<const Parameter*> all = keys::withMusic({});
    return std::ranges::all_of(all,
                               [&](const Parameter* key) { return key == &keys::musicPoint || a[*key] == b[*key]; });
}

}  // namespace descant::music
