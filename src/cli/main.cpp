#include <cstdlib>

#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "cli/commands.h"
#include "cli/man_page.h"
#include "cli/misspelling.h"
#include "cli/option_groups.h"
#include "cli/terminal.h"
#include "devices/midi_ports.h"
#include "math/simd/dispatch.h"

namespace descant::cli {
namespace {

int run(int argc, char** argv) {
    Options options;
    void (*chosen)(const Options&) = explore;
    CLI::App app("Descant, a fractal explorer that you can hear. Without a command it opens the window.", "descant");
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app.set_version_flag("--version", "descant " DESCANT_VERSION);
    app.require_subcommand(0, 1);
    const auto command = [&](const char* name, auto action, const char* help, const char* example) {
        return app.add_subcommand(name, help)->footer(std::string("Example: ") + example)->callback([&chosen, action] {
            chosen = action;
        });
    };

    CLI::App* listing = command("list", list, "List the presets, or a file's entries", "descant list");
    listing->add_option("FILE", options.source, "A file to list in place of the presets")->type_name("");
    listing->add_flag("--keys", options.keys, "List the scene keys instead");
    listing->add_flag("--signatures", options.signatures, "List the presets' signatures instead");

    CLI::App* showing = command("show", show, "Print a whole scene as TOML", "descant show place.kfr > place.toml");
    addSceneOptions(*showing, options);
    addTimeOption(*showing, options, "Print it as it stands at this time, without its animation");

    CLI::App* finding = command("find", find, "Print the scene of the minibrot nearest the view's centre, as TOML",
                                "descant find seahorse-valley --depth 0.75 > deeper.toml");
    addSceneOptions(*finding, options);
    addTimeOption(*finding, options);
    finding->add_option("--depth", options.depth, "Stop at this fraction of the way down, by logarithm [1]")
        ->type_name("F");

    CLI::App* rendering =
        command("render", render,
                "Write a picture (.png), a film (.mp4, .webm, .gif), raw values (.npy), a drawing (.svg), "
                "a mesh (.stl, .obj), a height map (.height.png) or a location (.kfr, .f3.toml)",
                "descant render julia -o julia.png --size 3840x2160 --palette ember");
    addOutputOptions(*rendering, options);
    rendering->add_option("--shard", options.shard, "Do only part K of N. The last part to finish assembles the output")
        ->type_name("K/N");
    rendering->add_flag("--no-assemble", options.skipsAssembly, "Leave the assembling to a later run");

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
        command("music", writeMusic, "Write the orbit's music (.mid, .wav or .txt), or convert a MIDI file",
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

    addSignatureOptions(*command("signature", signature, "Write a fractal's acoustic signature, or a recording's drums",
                                 "descant signature lorenz -o lorenz.mid --voice trio"),
                        options);
    command("identify", identify, "Rank the presets by how like a MIDI file their signatures are",
            "descant identify lorenz.mid")
        ->add_option("FILE", options.source, "A MIDI file, or its text")
        ->required()
        ->type_name("");
    addVaryOptions(*command("vary", vary, "Write a fractal variation of a tune",
                            "descant vary greensleeves -o new.mid --rank 20 --accompaniment"),
                   options);

    CLI::App* timing =
        command("bench", bench, "Time this machine's engines, and check its GPU", "descant bench --engine gpu");
    timing->add_option("--size", options.size, "Of every picture [as large as takes a moment, up to 1280x720]")
        ->type_name("WxH");
    addEngineOptions(*timing, options);
    addGpuOption(*timing);

    command("ports", ports, "List the MIDI ports: name, direction, system", "descant ports");

    addSceneOptions(app, options, false);
    addTimeOption(app, options, "Open an animation paused at this time");
    addLiveOptions(app, options);
    addPictureOptions(app, options, "The window's size [1280x720]", "Samples for each pixel while the view rests [16]");
    app.add_option("--frame-log", options.frameLog, "On quitting, write each frame's length and sharpness")
        ->type_name("FILE");
    const CLI::Option* wantsManPage = app.add_flag("--man-page")->group("");
    app.footer("Example: descant burning-ship --palette ember");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        refuseMisspeltCommand(app, options.source);
        refuseMisspeltOption(app);
        throw InputError("{}; see --help", error.what());
    }
    if (chosen == explore) refuseMisspeltCommand(app, options.source);
    if (chosen != explore && app.count("SOURCE") != 0) throw InputError("the command must come first; see --help");
    if (*wantsManPage) {
        print(manPageOf(app));
        return 0;
    }
    selectSimdTarget();
    audio::silenceFluidSynthLogs();
    options.protectInputs();
    chosen(options);
    return interruption() == 0 ? 0 : 128 + interruption();
}

int statusOfRun(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const InputError& error) {
        notice(error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        notice("out of memory");
    } catch (const std::exception& error) {
        notice(error.what());
    }
    return 1;
}

}  // namespace
}  // namespace descant::cli

int main(int argc, char** argv) {
    const int status = descant::cli::statusOfRun(argc, argv);
    // A blocked JACK call still runs on its thread, and a normal exit would destroy static objects that it uses.
    if (descant::devices::isJackBlocked()) std::_Exit(status);
    return status;
}
