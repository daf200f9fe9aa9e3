#include "cli/option_groups.h"

#include "base/text.h"
#include "devices/gl_context.h"
#include "music/compose/take.h"
#include "music/variation/ranking.h"
#include "platform/system.h"
#include "platform/threads.h"
#include "render/renderer.h"
#include "scene/animation/tunes.h"
#include "scene/view/common_parameters.h"

namespace descant::cli {
namespace {

constexpr const char* sourceHelp =
    "A preset, a scene file, a PNG from Descant, a .kfr, .f3.toml or .xpf location, or a Fractint .par, .ifs or .l "
    "file";

/// Adds an option that sets an enumeration. `names` are the names of its values, in order.
template <class Choice, class Target, class Names>
void addChoice(CLI::App& command, const char* option, Target& target, const Names& names, const char* help) {
    const std::vector<std::string> choices(names.begin(), names.end());
    const auto read = [&target, option, choices](const std::string& text) {
        const Value name = Parameter{.key = option, .type = &types::choice, .choices = choices}.validate(text);
        target = static_cast<Choice>(std::ranges::find(choices, name.asString()) - choices.begin());
    };
    command.add_option_function<std::string>(option, read, help)->type_name(join(choices, "|"));
}

template <class Target>
void addReal(CLI::App& command, const char* option, Target& target, std::array<double, 2> range, const char* name,
             const char* help) {
    const auto read = [&target, option, range](const std::string& text) {
        target = Parameter{.key = option, .minimum = range[0], .maximum = range[1]}.validate(text).asReal();
    };
    command.add_option_function<std::string>(option, read, help)->type_name(name);
}

}  // namespace

void addSceneOptions(CLI::App& command, Options& options, bool sourceRequired) {
    command.add_option("SOURCE", options.source, sourceHelp)->required(sourceRequired)->type_name("");
    command.add_option("--set", options.assignments, "Change a scene key; repeatable. \"list --keys\" shows them all")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    command.add_option("--palette", options.palette, "A built-in palette, or a file that has one")
        ->type_name("NAME|FILE");
    command
        .add_option("--tuning", options.tunings, "A Scala scale (.scl) or keyboard map (.kbm); give it twice for both")
        ->type_name("FILE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    command
        .add_option("--midi", options.midi,
                    "A MIDI file, or a built-in tune, that steers the picture and is its soundtrack")
        ->type_name("TUNE");
    command.add_option("--entry", options.entry, "Which entry of a file that holds several")->type_name("NAME");
}

void addTimeOption(CLI::App& command, Options& options, const char* help) {
    addReal(command, "--time", options.time, {0, maxAnimationSeconds}, "SECONDS", help);
}

void addEngineOptions(CLI::App& command, Options& options) {
    command.add_option("--engine", options.engine, "auto takes the GPU where it is the faster, and else the CPU")
        ->transform(CLI::IsMember({"auto", "gpu", "cpu"}, CLI::ignore_case).description(""))
        ->type_name("auto|gpu|cpu");
    const auto limit = [&](int threads) { limitThreads(options.threads = threads); };
    command.add_option_function<int>("--threads", limit, "CPU threads [one for each core]")
        ->check(CLI::Range(1, 1024).description(""))
        ->type_name("N");
}

void addGpuOption(CLI::App& command) {
    const auto choose = [](const std::string& name) { setEnvironmentVariable(devices::gpuVariable, name); };
    command
        .add_option_function<std::string>("--gpu", choose, "A part of a GPU's name, or its number in bench [the first]")
        ->type_name("NAME");
}

void addPictureOptions(CLI::App& command, Options& options, const char* sizeHelp, const std::string& samplesHelp) {
    command.add_option("--size", options.size, sizeHelp)->type_name("WxH");
    command.add_option("--samples", options.samples, samplesHelp)
        ->check(CLI::Range(1, maxSamples).description(""))
        ->type_name("N");
    addEngineOptions(command, options);
}

void addSoundFontOption(CLI::App& command, Options& options) {
    command.add_option("--soundfont", options.soundFont, "Instruments for the built-in synth [the system's]")
        ->type_name("FILE");
}

void addOutputOptions(CLI::App& command, Options& options) {
    addSceneOptions(command, options);
    command.add_option("-o,--output", options.output, "The file to write, or numbered ones such as frames/%05d.png")
        ->required()
        ->type_name("OUT");
    addTimeOption(command, options);
    addPictureOptions(command, options, "The picture's size [1920x1080]",
                      fmt::format("Samples for each pixel [{}]", defaultExportSamples));
    addGpuOption(command);
    command.add_option("--bits", options.bits, "Bits for each colour of a PNG [8]")
        ->check(CLI::IsMember({8, 16}).description(""))
        ->type_name("8|16");
    command.add_flag("--silent", options.silent, "A video without sound");
    addSoundFontOption(command, options);
    command.add_flag("--progress", options.reportsProgress, "Print lines of the share done, a tab and the activity");
}

void addFarmOptions(CLI::App& command, Farm& farm) {
    const auto choose = [&](const std::string& name) {
        farm.via = name == "slurm" ? Farm::Via::Slurm : Farm::Via::Parallel;
    };
    command.add_option_function<std::string>("--via", choose, "A Slurm job array, or GNU Parallel")
        ->required()
        ->transform(CLI::IsMember({"slurm", "parallel"}, CLI::ignore_case).description(""))
        ->type_name("slurm|parallel");
    command.add_option("--jobs", farm.jobs, "How many shards")
        ->required()
        ->check(CLI::Range(1, 10'000).description(""))
        ->type_name("N");
    command.add_option("--retries", farm.retries, "How often a failed shard is run again [2]")
        ->check(CLI::Range(0, 100).description(""))
        ->type_name("N");
    command
        .add_option("-S,--hosts,--sshlogin", farm.hosts, "GNU Parallel's hosts, with commas between; \":\" is this one")
        ->type_name("LIST");
    command.add_option("--hosts-file,--sshloginfile", farm.hostsFile, "The same from a file")->type_name("FILE");
    command
        .add_option("--pass", farm.extraOptions,
                    "An option for sbatch or parallel, as in --pass=--partition=long; repeatable")
        ->type_name("OPTION")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void addBarsOption(CLI::App& command, Options& options, const char* help) {
    command.add_option("--bars", options.bars, help)
        ->check(CLI::Range(1, music::maxBars).description(""))
        ->type_name("N");
}

void addLiveOptions(CLI::App& command, Options& options) {
    CLI::Option* port = command.add_option("--port", options.port, "Play to the MIDI port that has this in its name")
                            ->type_name("NAME");
    command.add_flag("--virtual", options.virtualPort, "Play to a MIDI port of Descant's own")->excludes(port);
    command.add_flag("--no-clock", options.sendsNoClock, "Send no MIDI clock, start or stop");
    command
        .add_option("--input", options.input,
                    "Take notes, knobs and clock from this MIDI port, or from a \"virtual\" one")
        ->type_name("NAME");
    command.add_flag("--follow-clock", options.followsClock, "Start, stop and keep time with the input");
    addSoundFontOption(command, options);
    command.add_option("--timing-log", options.timingLog, "At the end, write when each note was due and when it left")
        ->type_name("FILE");
}

void addVaryOptions(CLI::App& command, Options& options) {
    music::VariationSettings& variation = options.variation;
    command.add_option("TUNE", options.source, "A MIDI file, or one of " + join(tuneNames(), ", "))
        ->required()
        ->type_name("");
    command.add_option("-o,--output", options.output, "The file to write: .mid, .wav or .txt")
        ->required()
        ->type_name("OUT");
    addChoice<music::VariationSettings::Mode>(command, "--mode", variation.mode, music::VariationSettings::modeNames,
                                              "What is varied [both]");
    addReal(command, "--ratio", variation.ratio, {0.001, 0.999}, "R",
            "Of the chaos game. A low one leaps, and a high one glides [0.5]");
    command
        .add_option_function<std::string>(
            "--seed",
            [&](const std::string& text) {
                variation.seed = static_cast<std::uint64_t>(
                    withErrorContext("--seed", [&] { return params::seed.validate(text).asInteger(); }));
            },
            "The same seed gives the same variation [1]")
        ->type_name("N");
    CLI::Option* raw = command.add_flag("--raw", variation.raw, "The bare methods: keep neither the key nor the bars");
    command.add_flag("--counter", variation.counterMelody, "Add a counter-melody")->excludes(raw);
    command.add_flag("--accompaniment", variation.accompaniment, "Add chords and a bass")->excludes(raw);
    command.add_flag("--others", variation.otherParts, "Keep the file's other parts")->excludes(raw);
    command.add_option("--rank", options.rankCount, "Try so many seeds, print them best first, and write the best")
        ->check(CLI::Range(1, music::maxRanked).description(""))
        ->type_name("N");
    command
        .add_option("--track", options.theme.track, "The melody's track, by number from 1 or by name [the likeliest]")
        ->type_name("N|NAME");
    command.add_option("--channel", options.theme.channel, "The melody's channel")
        ->check(CLI::Range(1, 16).description(""))
        ->type_name("N");
    addReal(command, "--upbeat", options.theme.upbeat, {0, 1000}, "BEATS",
            "Quarter notes before the first bar line [as the file says, or guessed]");
    addSoundFontOption(command, options);
}

void addSignatureOptions(CLI::App& command, Options& options) {
    addSceneOptions(command, options);
    addTimeOption(command, options);
    command.add_option("-o,--output", options.output, "The file to write: .mid, .wav, .txt, or .svg for the plots")
        ->required()
        ->type_name("OUT");
    addChoice<music::Route>(command, "--route", options.route, music::routeNames,
                            "What it is made from [auto, which identify knows]");
    addChoice<music::Voicing>(command, "--voice", options.voicing, music::voicingNames,
                              "Who plays it [melody; drums for the spectral route]");
    addReal(command, "--tempo", options.tempo, {10, 1000}, "BPM", "Beats a minute [144; a recording's is looked for]");
    addSoundFontOption(command, options);
    addEngineOptions(command, options);
}

}  // namespace descant::cli
