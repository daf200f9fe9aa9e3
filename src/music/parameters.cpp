#include "music/parameters.h"

#include <algorithm>

#include "base/assets.h"
#include "music/theory/instruments.h"
#include "music/theory/rhythm.h"
#include "music/theory/scales.h"
#include "scene/animation/note_modulation.h"
#include "scene/scene.h"
#include "scene/toml/toml_reader.h"
#include "scene/view/common_parameters.h"

namespace descant::params {
namespace {

constexpr std::string_view styleFolder = "assets/styles/";

std::vector<std::string> styleNames() {
    std::vector<std::string> names;
    for (const Asset& file : assetsIn(styleFolder)) names.push_back(withoutOrderPrefix(file.stem()));
    return names;
}

/// Resets the music parameters, except those in `kept`, and then sets the values in the style's file.
void applyStyle(Scene& scene, const Value& name) {
    const ParameterList kept{&musicPoint, &musicStyle,        &musicTuning, &musicDetune,
                             &musicSound, &musicWaveformRate, &musicVolume};
    for (const Parameter* parameter : withMusic({})) {
        if (std::ranges::find(kept, parameter) == kept.end()) scene.reset(*parameter);
    }
    for (const Asset& file : assetsIn(styleFolder)) {
        if (withoutOrderPrefix(file.stem()) != name.asString()) continue;
        for (const TomlEntry& entry : readToml(file.text)) {
            scene.set(scene.find("music." + entry.key), entry.value);
        }
    }
}

/// Completes the declaration of a parameter that is only heard, so that its change redraws nothing.
Parameter musicSetting(Parameter declaration) {
    declaration.invalidation = Invalidation::None;
    return declaration;
}

struct VoiceDefaults {
    std::string name;
    int instrument = 1;
    int level = 100;
    std::string source;
    int low = 0;
    int high = 127;
    double rate = 1;
    std::string rhythm;
    double length = 1;
    int channel = 1;
};

VoiceParameters declareVoice(const VoiceDefaults& defaults) {
    const bool drums = defaults.name == "drums";
    const auto declare = [&](Parameter parameter) {
        parameter.key = "music." + defaults.name + "." + parameter.key;
        return musicSetting(std::move(parameter));
    };
    const auto note = [&](const char* key, const char* label, int value, const std::string& end) {
        return declare(
            {.key = key,
             .label = label,
             .defaultValue = value,
             .maximum = 127,
             .help = "The " + end + (drums ? " drum that the orbit may choose." : " note; 60 is middle C.")});
    };
    return {
        .name = defaults.name,
        .mute = ParameterOf<bool>(declare({
            .key = "mute",
            .label = "Mute",
            .defaultValue = false,
            .help = "Silences the voice.",
        })),
        .instrument = ParameterOf<long long>(declare({
            .key = "instrument",
            .label = "Instrument",
            .defaultValue = defaults.instrument,
            .minimum = 1,
            .maximum = 128,
            .suggestions = drums ? drumKitSuggestions() : instrumentSuggestions(),
            .visibility = Visibility::Main,
            .help = "The General MIDI program.",
        })),
        .level = ParameterOf<long long>(declare({
            .key = "level",
            .label = "Level",
            .defaultValue = defaults.level,
            .maximum = 127,
            .interpolation = Interpolation::Linear,
            .help = "The volume of the voice's channel.",
        })),
        .source =
            {declare({
                 .key = "source",
                 .label = "Source",
                 .defaultValue = defaults.source,
                 .help =
                     "What it hears of a sample: its place along the orbit's long side, a coordinate, its distance or "
                     "angle from 0, the size of its step, or the map that a chaos game chose (elsewhere, its "
                     "quadrant).",
             }),
             {{"position", music::Source::Position},
              {"x", music::Source::X},
              {"y", music::Source::Y},
              {"distance", music::Source::Distance},
              {"angle", music::Source::Angle},
              {"step", music::Source::Step},
              {"map", music::Source::Map}}},
        .low = ParameterOf<long long>(note("low", "Lowest", defaults.low, "lowest")),
        .high = ParameterOf<long long>(note("high", "Highest", defaults.high, "highest")),
        .rate = ParameterOf<double>(declare({
            .key = "rate",
            .label = "Rate",
            .defaultValue = defaults.rate,
            .minimum = 1.0 / 128,
            .maximum = 8,
            .suggestions = {{"4 samples a step", 4.0},
                            {"2 samples a step", 2.0},
                            {"1 sample a step", 1.0},
                            {"1 in 2 steps", 0.5},
                            {"1 in 4 steps", 0.25},
                            {"1 in 8 steps", 0.125},
                            {"1 in 16 steps", 0.0625},
                            {"1 in 32 steps", 0.03125}},
            .interpolation = Interpolation::Logarithmic,
            .help = "How many samples of the orbit it takes for each step.",
        })),
        .rhythm = ParameterOf<std::string>(declare({
            .key = "rhythm",
            .label = "Rhythm",
            .type = &types::text,
            .defaultValue = defaults.rhythm,
            .check = [drums](const Value& text) { Rhythm::parse(text.asString(), drums); },
            .help =
                drums
                    ? "Bars of signs: k kick, s snare, h hi-hat, ? the orbit's choice, . rest. Blanks separate layers."
                    : "\"steps\" for a note on each sample, or bars of signs: x note, o lighter note, ? the orbit's "
                      "choice, - hold, . rest.",
        })),
        .length = ParameterOf<double>(declare({
            .key = "length",
            .label = "Length",
            .defaultValue = defaults.length,
            .minimum = 0.05,
            .maximum = 1,
            .interpolation = Interpolation::Linear,
            .help = "The share of its time for which a note sounds.",
        })),
        .channel = ParameterOf<long long>(declare({
            .key = "channel",
            .label = "Channel",
            .defaultValue = defaults.channel,
            .minimum = 1,
            .maximum = 16,
            .help = "The MIDI channel; 10 is for drums.",
        })),
    };
}

}  // namespace

const ParameterOf<std::string> musicStyle(musicSetting({
    .key = "music.style",
    .label = "Style",
    .type = &types::choice,
    .defaultValue = "gentle",
    .choices = styleNames(),
    .visibility = Visibility::Main,
    .onSet = applyStyle,
    .help = "Sets the tempo, the scale and all four voices at once. Other keys then change it.",
}));
const ChoiceOf<int> musicKey(musicSetting({
                                 .key = "music.key",
                                 .label = "Key",
                                 .defaultValue = "A",
                                 .suggestions = {{"Db", "C#"}, {"D#", "Eb"}, {"Gb", "F#"}, {"G#", "Ab"}, {"A#", "Bb"}},
                                 .visibility = Visibility::Main,
                                 .help = "The scale's first note.",
                             }),
                             {{"C", 0},
                              {"C#", 1},
                              {"D", 2},
                              {"Eb", 3},
                              {"E", 4},
                              {"F", 5},
                              {"F#", 6},
                              {"G", 7},
                              {"Ab", 8},
                              {"A", 9},
                              {"Bb", 10},
                              {"B", 11}});
const ParameterOf<std::string> musicScale(musicSetting({
    .key = "music.scale",
    .label = "Scale",
    .type = &types::choice,
    .defaultValue = "minor-pentatonic",
    .choices = scaleNames(),
    .visibility = Visibility::Main,
    .usedWhen = {&musicTuning, {Value::List{}}},
    .help = "Every pitched note is in this scale.",
}));
const Parameter musicTuning = musicSetting({
    .key = "music.tuning",
    .label = "Tuning",
    .type = &types::tuning,
    .defaultValue = Value::List{},
    .help = "Pitches above the key that replace the scale, as in a Scala file. They are played by pitch bend.",
});
const ParameterOf<double> musicDetune(musicSetting({
    .key = "music.detune",
    .label = "Detune",
    .defaultValue = 0.0,
    .minimum = -4800,
    .maximum = 4800,
    .softRange = {-50, 50},
    .interpolation = Interpolation::Linear,
    .help =
        "Raises every pitch, in cents, by pitch bend. At 0 the A above middle C has 440 Hz, and at -31.77 it has 432.",
}));
const ParameterOf<long long> musicStepsPerBeat(musicSetting({
    .key = "music.steps_per_beat",
    .label = "Steps a beat",
    .defaultValue = 2,
    .minimum = 1,
    .maximum = 32,
    .softRange = {1, 8},
    .help = "Orbit samples a beat.",
}));
const ParameterOf<long long> musicBeatsPerBar(musicSetting({
    .key = "music.beats_per_bar",
    .label = "Beats a bar",
    .defaultValue = 4,
    .minimum = 1,
    .maximum = 16,
    .softRange = {2, 9},
    .help = "The meter, in quarter notes.",
}));
const ParameterOf<double> musicSwing(musicSetting({
    .key = "music.swing",
    .label = "Swing",
    .defaultValue = 0.0,
    .maximum = 1,
    .interpolation = Interpolation::Linear,
    .help = "Delays every second step: 0 is straight, and 1 is triplets.",
}));
const ParameterOf<long long> musicRepeat(musicSetting({
    .key = "music.repeat",
    .label = "Repeat",
    .defaultValue = 0,
    .maximum = 1024,
    .softRange = {0, 16},
    .help = "The orbit begins again after this many bars. With 0 it goes on.",
}));
const ParameterOf<bool> musicHarmonise(musicSetting({
    .key = "music.harmonise",
    .label = "Harmonise",
    .defaultValue = false,
    .help = "Moves the lead to a note of the chord on each beat.",
}));
const ChoiceOf<music::Sound> musicSound(
    musicSetting({
        .key = "music.sound",
        .label = "Sound",
        .defaultValue = "instruments",
        .visibility = Visibility::Main,
        .help = "The built-in synth plays a SoundFont's instruments, its own additive voice, or the orbit itself as a "
                "waveform.",
    }),
    {{"instruments", music::Sound::Instruments},
     {"additive", music::Sound::Additive},
     {"waveform", music::Sound::Waveform}});
const ParameterOf<double> musicWaveformRate(musicSetting({
    .key = "music.waveform_rate",
    .label = "Wave rate",
    .defaultValue = 2640.0,
    .minimum = 100,
    .maximum = 16000,
    .softRange = {400, 12000},
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Main,
    .usedWhen = {&musicSound, {"waveform"}},
    .help = "Orbit samples a second in the waveform. A cycle's pitch is this divided by its period.",
}));
const ParameterOf<double> musicVolume(musicSetting({
    .key = "music.volume",
    .label = "Volume",
    .defaultValue = 1.0,
    .maximum = 4,
    .softRange = {0, 2},
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Main,
    .help = "The built-in synth's gain, before its limiter.",
}));

const std::array<VoiceParameters, 4> voices{
    declareVoice({"lead", 12, 94, "position", 62, 86, 1, "steps", 1, 1}),
    declareVoice({"bass", 33, 114, "x", 33, 52, 0.25, "X--x--o.|X--x-.?o", 0.92, 2}),
    declareVoice({"chords", 5, 80, "angle", 48, 67, 0.125, "X--x----|x--x--x-", 0.96, 3}),
    declareVoice(
        {"drums", 1, 90, "step", 62, 64, 0.5,
         "K..k....|K..k...k ..R...R. MmMmMmMm ................|...........?..?.|................|.......?..??.?.?", 0.5,
         10}),
};

ParameterList withMusic(ParameterList parameters) {
    parameters.insert(parameters.end(), {&musicPoint, &musicStyle, &musicTempo, &musicKey, &musicScale, &musicTuning,
                                         &musicDetune, &musicStepsPerBeat, &musicBeatsPerBar, &musicSwing, &musicRepeat,
                                         &musicHarmonise, &musicSound, &musicWaveformRate, &musicVolume});
    for (const VoiceParameters& voice : voices) {
        parameters.insert(parameters.end(), {&voice.mute, &voice.instrument, &voice.level, &voice.source, &voice.low,
                                             &voice.high, &voice.rate, &voice.rhythm, &voice.length, &voice.channel});
    }
    parameters.insert(parameters.end(), {&notesSteer, &notesAmount, &notesFade, &notesTune});
    return parameters;
}

}  // namespace descant::params
