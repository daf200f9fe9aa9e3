#include <CLI/CLI.hpp>

#include "base/error.h"
#include "base/threads.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/picture_export.h"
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

void addEngineOptions(CLI::App& command, Options& options) {
    command.add_option("--engine", options.engine, "auto takes the GPU where it is the faster, and else the CPU")
        ->transform(CLI::IsMember({"auto", "gpu", "cpu"}, CLI::ignore_case).description(""))
        ->type_name("auto|gpu|cpu");
    command.add_option_function<int>("--threads", limitThreads, "CPU threads [one for each core]")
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

    addSceneOptions(*command("show", show, "Print a whole scene as TOML", "descant show place.kfr > place.toml"),
                    options);

    CLI::App* rendering =
        command("render", render, "Write a picture (.png), its raw values (.npy), or a solid's mesh (.stl, .obj)",
                "descant render julia -o julia.png --size 3840x2160 --palette ember");
    addSceneOptions(*rendering, options);
    rendering->add_option("-o,--output", options.output, "The file to write")->required()->type_name("OUT");
    addPictureOptions(*rendering, options, "The picture's size [1920x1080]",
                      fmt::format("Samples for each pixel of a PNG [{}]", defaultExportSamples));

    CLI::App* orbiting = command("orbit", orbit, "Print the orbit of music.point, or of the view's centre, as CSV",
                                 "descant orbit mandelbrot --count 50 --set 'music.point=[-0.12, 0.75]'");
    addSceneOptions(*orbiting, options);
    orbiting->add_option("--count", options.count, "The most rows to print [1000]")
        ->check(CLI::Range(0LL, maxOrbitLength).description(""))
        ->type_name("N");
    addEngineOptions(*orbiting, options);

    CLI::App* measuring = command(
        "measure", measure, "Print the period, dimensions and Lyapunov exponents, or a MIDI file's length, as JSON",
        "descant measure mandelbrot --set 'music.point=[-0.12, 0.75]'");
    addSceneOptions(*measuring, options);
    addEngineOptions(*measuring, options);

    CLI::App* composing =
        command("music", writeMusic, "Write the orbit's music (.mid or .wav), or a MIDI file's (.wav)",
                "descant music seahorse-valley -o tune.wav --bars 32 --set music.style=jazz");
    addSceneOptions(*composing, options);
    composing->add_option("-o,--output", options.output, "The file to write")->required()->type_name("OUT");
    addBarsOption(*composing, options, "How many bars [16]");
    addSoundFontOption(*composing, options);
    addEngineOptions(*composing, options);

    CLI::App* playing = command("play", play, "Play the orbit's music on the built-in synth or a MIDI port",
                                "descant play rabbit --port fluid --bars 8");
    addSceneOptions(*playing, options);
    addBarsOption(*playing, options, "Stop after this many bars [never]");
    addLiveOptions(*playing, options);
    addEngineOptions(*playing, options);

    command("ports", ports, "List the MIDI ports: name, direction, system", "descant ports");

    addSceneOptions(app, options, false);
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
