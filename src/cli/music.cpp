#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/music_export.h"
#include "families/family.h"
#include "music/soundtrack.h"
#include "scene/timeline.h"

namespace descant::cli {
namespace {

music::Take steadyTake(const Scene& scene, int bars) {
    const auto passage = std::make_shared<const Passage>(familyOf(scene).hearing.passage(scene, {}));
    if (passage->points.empty()) notice(passage->describe());
    return music::Take::of(std::make_shared<const music::Material>(music::Settings::of(scene), passage), bars);
}

}  // namespace

void writeMusic(const Options& options) {
    constexpr int usualBars = 16;
    checkMusicEnding(options.output);
    const Path soundFont = hasEnding(options.output, ".wav") ? options.setup().soundFont : "";
    ProgressBar bar;
    const auto progress = [&](double share) {
        bar.show(share, "");
        return interruption() == 0;
    };
    std::string remark;
    if (const auto file = options.midiFile()) {
        if (!hasEnding(options.output, ".wav"))
            throw InputError("{}: a MIDI file can be rendered only to .wav", options.output);
        catchInterruptions();
        remark = exportMusic(*file, options.output, soundFont, progress);
    } else {
        const Scene scene = options.scene();
        const int bars = options.bars == 0 ? usualBars : options.bars;
        const bool moves = !options.time && secondsOf(scene) > 0;
        const music::Take take = moves ? music::soundtrackOf(scene, [&](double done, double) { return done < bars; })
                                       : steadyTake(scene, bars);
        catchInterruptions();
        remark = exportMusic(take, options.output, soundFont, progress);
    }
    if (!remark.empty()) notice(remark);
}

}  // namespace descant::cli
