#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "music/variation/ranking.h"

namespace descant::cli {

void vary(const Options& options) {
    checkMusicExtension(options.output);
    const music::MidiFile source = openTuneWithNotice(options.source);
    const music::Theme theme =
        withErrorContext(options.source, [&] { return music::Theme::of(music::Song::of(source), options.theme); });
    if (theme.song.parts.size() > 1 || theme.upbeat != 0) notice("varying " + theme.describe());
    music::VariationSettings variation = options.variation;
    const std::vector<music::VariationScore> scores = music::rankVariations(theme, variation, options.rankCount, {});
    if (!scores.empty()) {
        print("seed\tscore\tslope\tsteps\tlikeness\n");
        variation.seed = scores.front().seed;
    }
    for (const music::VariationScore& entry : scores)
        print(fmt::format("{}\t{:.3f}\t{:.2f}\t{:.2f}\t{:.2f}\n", entry.seed, entry.total, entry.spectralSlope,
                          entry.stepFraction, entry.similarity));
    const music::Song song = music::variationOf(theme, variation);
    if (song.parts.front().notes == theme.melody)
        notice("the variation is the tune itself: its bars have too few different notes to mix");
    writeMusicOutput(withErrorContext(options.source, [&] { return song.file(); }), options);
}

}  // namespace descant::cli
