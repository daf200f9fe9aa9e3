#include <CLI/CLI.hpp>

#include "base/error.h"
#include "base/threads.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/family.h"
#include "music/take.h"

namespace descant::cli {
namespace {

constexpr const char* sourceHelp =
    "A preset, a scene file, a PNG from Descant, a .kfr or .f3.toml location, or a Fractint .ifs file";

void addSceneOptions(CLI::App& command, Options& options, bool sourceRequired = true) {
    command.add_option("SOURCE", options.source, sourceHelp)->required(sourceRequired)->type_name("");
    command.add_option("--set", options.assignments, "Change a scene key; repeatable. \"list --keys\" shows them all")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    command.add_option("--palette", options.palette, "A built-in palette, or a file that has one")
        ->type_name("NAME|FILE");
    command.add_option("--tuning", options.tuning, "A Scala tuning for the music")->type_name("FILE.scl");
    command.add_option("--entry", options.entry, "Which entry of a file that holds several")->type_name("NAME");
}

void addTimeOption(CLI::App& command, Options& options,
                   const char* help = "Take an animation as it stands at this time [its animation.still]") {
    const auto read = [&](const std::string& text) {
        options.time = Parameter{.key = "--time", .minimum = 0, .maximum = longestAnimation}.accept(text).real();
    };
    command.add_option_function<std::string>("--time", read, help)->type_name("SECONDS");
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
    command
        .add_option("-o,--output", options.output, "The file to write, or numbered pictures such as frames/%05d.png")
        ->required()
        ->type_name("OUT");
    addTimeOption(command, options);
    addPictureOptions(command, options, "The picture's size [1920x1080]",
                      fmt::format("Samples for each pixel [{}]", defaultExportSamples));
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
        .add_option("--pass", farm.passed,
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
    command.add_option("--input", options.input, "Take knobs and clock from this MIDI port, or from a \"virtual\" one")
        ->type_name("NAME");
    command.add_flag("--follow-clock", options.followsClock, "Start, stop and keep time with the input");
    addSoundFontOption(command, options);
    command.add_option("--timing-log", options.timingLog, "At the end, write when each note was due and when it left")
        ->type_name("FILE");
}

int run(int argc, char** argv) {
    Options options;
    void (*chosen)(const Options&) = explore;
    CLI::App app("Descant, a fractal explorer that you can hear. Without a command it opens the window.", "descant");
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app.set_version_flag("--version", "descant " DESCANT_VERSION);
    app.require_subcommand(0, 1);
    const auto command = [&](const char* name, auto action, const char* help, const char* example) {
        CLI::App* added = app.add_subcommand(name, help)->footer(std::string("Example: ") + example);
        return added->callback([&chosen, action] { chosen = action; });
    };

    CLI::App* listing = command("list", list, "List the presets, or a file's entries", "descant list");
    listing->add_option("FILE", options.source, "A file to list in place of the presets")->type_name("");
    listing->add_flag("--keys", options.keys, "List the scene keys instead");

    CLI::App* showing = command("show", show, "Print a whole scene as TOML", "descant show place.kfr > place.toml");
    addSceneOptions(*showing, options);
    addTimeOption(*showing, options, "Print it as it stands at this time, without its animation");

    CLI::App* rendering =
        command("render", render,
                "Write a picture (.png), a film (.mp4, .webm, .gif), raw values (.npy), a drawing (.svg), "
                "a mesh (.stl, .obj) or a height map (.height.png)",
                "descant render julia -o julia.png --size 3840x2160 --palette ember");
    addOutputOptions(*rendering, options);
    rendering->add_option("--shard", options.shard, "Do only part K of N. The last part to finish assembles the output")
        ->type_name("K/N");
    rendering->add_flag("--no-assemble", options.leavesParts, "Leave the assembling to a later run");

    CLI::App* farming = command("farm", farm, "Spread a render over a cluster, and assemble it",
                                "descant farm deep-dive -o dive.mp4 --via slurm --jobs 40");
    addOutputOptions(*farming, options);
    addFarmOptions(*farming, options.farm);

    CLI::App* orbiting = command("orbit", orbit, "Print the orbit of music.point, or of the view's centre, as CSV",
                                 "descant orbit mandelbrot --count 50 --set 'music.point=[-0.12, 0.75]'");
    addSceneOptions(*orbiting, options);
    addTimeOption(*orbiting, options);
    orbiting->add_option("--count", options.count, "The most rows to print [1000]")
        ->check(CLI::Range(0LL, maxOrbitLength).description(""))
        ->type_name("N");
    addEngineOptions(*orbiting, options);

    CLI::App* measuring =
        command("measure", measure,
                "Print the period, dimensions and Lyapunov exponents, a PNG's box dimension or a MIDI file's length, "
                "as JSON",
                "descant measure mandelbrot --set 'music.point=[-0.12, 0.75]'");
    addSceneOptions(*measuring, options);
    measuring->add_flag("--pixels", options.pixels, "Count boxes in a picture's pixels, even if it carries a scene");
    addTimeOption(*measuring, options);
    addEngineOptions(*measuring, options);

    CLI::App* composing =
        command("music", writeMusic, "Write the orbit's music (.mid or .wav), or a MIDI file's (.wav)",
                "descant music seahorse-valley -o tune.wav --bars 32 --set music.style=jazz");
    addSceneOptions(*composing, options);
    addTimeOption(*composing, options, "Hear this moment of an animation, and not the whole of it");
    composing->add_option("-o,--output", options.output, "The file to write")->required()->type_name("OUT");
    addBarsOption(*composing, options, "How many bars [16]");
    addSoundFontOption(*composing, options);
    addEngineOptions(*composing, options);

    CLI::App* playing = command("play", play, "Play the orbit's music on the built-in synth or a MIDI port",
                                "descant play rabbit --port fluid --bars 8");
    addSceneOptions(*playing, options);
    addTimeOption(*playing, options, "Hear this moment of an animation, and not the whole of it");
    addBarsOption(*playing, options, "Stop after this many bars [never]");
    addLiveOptions(*playing, options);
    addEngineOptions(*playing, options);

    command("ports", ports, "List the MIDI ports: name, direction, system", "descant ports");

    addSceneOptions(app, options, false);
    addTimeOption(app, options, "Open an animation paused at this time");
    addLiveOptions(app, options);
    addPictureOptions(app, options, "The window's size [1280x720]", "Samples for each pixel while the view rests [16]");
    app.add_option("--frame-log", options.frameLog, "On quitting, write how long each frame took")->type_name("FILE");
    app.footer("Example: descant burning-ship --palette ember");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError("{}; see --help", error.what());
    }
    if (chosen != explore && app.count("SOURCE") != 0) throw InputError("the command must come first; see --help");
    chosen(options);
    return interruption() == 0 ? 0 : 128 + interruption();
}

}  // namespace
}  // namespace descant::cli

int main(int argc, char** argv) {
    using namespace descant;
    try {
        return cli::run(argc, argv);
    } catch (const InputError& error) {
        cli::notice(error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        cli::notice("out of memory");
    } catch (const std::exception& error) {
        cli::notice(error.what());
    }
    return 1;
}
