#include "audio/soundfont_synth.h"
#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/presets.h"
#include "session/saving.h"
#include "ui/app.h"

namespace descant::cli {

void explore(const Options& options) {
    constexpr int largestSide = 16384;
    constexpr int restingSamples = 16;
    ui::LaunchOptions launch{
        .adjust = [&](Scene& scene) { options.adjust(scene); },
        .samples = options.samples == 0 ? restingSamples : options.samples,
        .engine = options.engineChoice(),
        .frameLog = options.frameLog,
        .timingLog = options.timingLog,
        .isInterrupted = [] { return interruption() != 0; },
    };
    if (!options.size.empty()) launch.size = options.sizeOr({});
    if (launch.size && std::max(launch.size->width, launch.size->height) > largestSide) {
        throw InputError("--size: a window's sides are at most {} pixels", largestSide);
    }
    if (options.midiFile()) {
        launch.tune = options.source;
    } else if (!options.source.empty()) {
        Opened opened = options.open();
        launch.scene = opened.scene;
        launch.playsAnimation = !options.time && (findPreset(options.source) || !options.midi.empty());
        launch.entries = std::move(opened.entries);
        launch.savePath =
            findPreset(options.source) ? Path(options.source + ".toml") : session::savePathFor(options.source, opened);
    }
    launch.deviceSettings = options.deviceSettings(&launch.settingsError);
    if (!options.soundFont.empty()) audio::checkSoundFont(options.soundFont);
    catchInterruptions();
    ui::explore(launch);
}

}  // namespace descant::cli
