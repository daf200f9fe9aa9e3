#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "export/video/soundtrack.h"
#include "families/family.h"
#include "scene/animation/evaluate.h"

namespace descant::cli {
namespace {

music::Take steadyTake(const Scene& scene, int bars) {
    const auto passage = std::make_shared<const OrbitSequence>(familyOf(scene).hearing.passage(scene, {}));
    if (passage->points.empty()) notice(passage->describe());
    return music::Take::of(std::make_shared<const music::Score>(music::Settings::of(scene), passage), bars);
}

}  // namespace

void writeMusic(const Options& options) {
    constexpr int usualBars = 16;
    checkMusicEnding(options.output);
    if (const auto file = options.midiFile()) {
        const bool converts = hasExtension(options.output, ".wav") || hasExtension(options.output, ".txt") ||
                              !file->repairs.empty() || !music::MidiFile::isOne(readFileStart(options.source, 12));
        if (!converts)
            throw InputError("{}: a MIDI file can be rendered only to .wav, or written as .txt", options.output);
        return writeOut(*file, options);
    }
    const Scene scene = options.scene();
    const int bars = options.bars == 0 ? usualBars : options.bars;
    const bool moves = !options.time && secondsOf(scene) > 0;
    writeOut(
        moves ? music::soundtrackOf(scene, [&](double done, double) { return done < bars; }) : steadyTake(scene, bars),
        options);
}

}  // namespace descant::cli
