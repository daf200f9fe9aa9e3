#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "export/video/soundtrack.h"
#include "families/common/family.h"
#include "scene/animation/evaluate.h"

namespace descant::cli {
namespace {

music::Take stillTake(const Scene& scene, int bars) {
    const auto sequence = std::make_shared<const OrbitSequence>(familyOf(scene).sonifier().orbitSequence(scene, {}));
    if (sequence->points.empty()) notice(sequence->describe());
    return music::Take::of(std::make_shared<const music::Score>(music::Settings::of(scene), sequence), bars);
}

}  // namespace

void writeMusic(const Options& options) {
    constexpr int defaultBars = 16;
    checkMusicExtension(options.output);
    if (const auto file = options.midiFile()) {
        const bool converts = hasExtension(options.output, ".wav") || hasExtension(options.output, ".txt") ||
                              !file->repairs.empty() ||
                              !music::MidiFile::hasMidiHeader(readFileStart(options.source, 12));
        if (!converts)
            throw InputError("{}: a MIDI file can be rendered only to .wav, or written as .txt", options.output);
        return writeMusicOutput(*file, options);
    }
    const Scene scene = options.scene();
    const int bars = options.bars == 0 ? defaultBars : options.bars;
    const bool isAnimated = !options.time && secondsOf(scene) > 0;
    writeMusicOutput(isAnimated ? music::soundtrackOf(scene, [&](double done, double) { return done < bars; })
                                : stillTake(scene, bars),
                     options);
}

}  // namespace descant::cli
