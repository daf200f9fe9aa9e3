#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "music/variation/ranking.h"

namespace descant::cli {

void vary(const Options& options) {
    checkMusicEnding(options.output);
    const music::MidiFile source = openTuneAloud(options.source);
    const music::Theme theme =
        withErrorContext(options.source, [&] { return music::Theme::of(music::Song::of(source), options.theme); });
    if (theme.song.parts.size() > 1 || theme.upbeat != 0) notice("varying " + theme.describe());
    music::VariationSettings recipe = options.recipe;
    const std::vector<music::VariationScore> merits = music::rankVariations(theme, recipe, options.ranked, {});
    if (!merits.empty()) {
        print("seed\tscore\tslope\tsteps\tlikeness\n");
        recipe.seed = merits.front().seed;
    }
    for (const music::VariationScore& merit : merits)
        print(fmt::format("{}\t{:.3f}\t{:.2f}\t{:.2f}\t{:.2f}\n", merit.seed, merit.score, merit.slope, merit.steps,
                          merit.likeness));
    const music::Song song = music::variationOf(theme, recipe);
    if (song.parts.front().tones == theme.melody)
        notice("the variation is the tune itself: its bars have too few different notes to mix");
    writeOut(withErrorContext(options.source, [&] { return song.file(); }), options);
}

}  // namespace descant::cli
