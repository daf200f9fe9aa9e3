#include "base/error.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "export/music_export.h"
#include "families/family.h"

namespace descant::cli {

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
        const auto passage = std::make_shared<const Passage>(familyOf(scene).hearing.passage(scene, {}));
        if (passage->points.empty()) notice(passage->describe());
        const auto material = std::make_shared<const music::Material>(music::Settings::of(scene), passage);
        const music::Take take = music::Take::of(material, options.bars == 0 ? usualBars : options.bars);
        catchInterruptions();
        remark = exportMusic(take, options.output, soundFont, progress);
    }
    if (!remark.empty()) notice(remark);
}

}  // namespace descant::cli
