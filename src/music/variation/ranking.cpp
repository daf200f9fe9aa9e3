#include "music/variation/ranking.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "music/spectrum.h"

namespace descant::music {
namespace {

/// A least-squares fit of log power against log frequency, with one point for each octave of frequencies.
double spectralSlopeOf(const SongNotes& melody) {
    std::vector<double> pitches;
    for (const SongNote& tone : melody) pitches.push_back(tone.key);
    const std::vector<double> sizes = magnitudesOf(withoutMean(pitches));
    const auto octaves = static_cast<int>(std::bit_width(sizes.size() - 1));
    double rise = 0;
    double run = 1e-9;
    for (int octave = 0; octave < octaves; ++octave) {
        const std::size_t first = std::size_t{1} << static_cast<unsigned>(octave);
        const std::size_t count = std::min(first, sizes.size() - first);
        double power = 1e-9;
        for (const double size : std::span(sizes).subspan(first, count))
            power += size * size / static_cast<double>(count);
        const double across = octave - (octaves - 1) / 2.0;
        rise += across * std::log2(power);
        run += across * across;
    }
    return rise / run;
}

double nearness(double value, double aim, double width) {
    return std::exp(-std::pow((value - aim) / width, 2));
}

}  // namespace

VariationScore VariationScore::of(const Theme& theme, const VariationSettings& recipe) {
    const SongNotes melody = variedMelody(theme, recipe);
    VariationScore merit{recipe.seed, spectralSlopeOf(melody)};
    const double share = 1 / std::max(static_cast<double>(melody.size()) - 1, 1.0);
    for (std::size_t at = 1; at < melody.size(); ++at) {
        const int interval = melody[at].key - melody[at - 1].key;
        const Tick length = melody[at].start - melody[at - 1].start;
        const Tick oldLength = theme.melody[at].start - theme.melody[at - 1].start;
        if (interval != 0 && std::abs(interval) <= 2) merit.steps += share;
        if ((interval <=> 0) == (theme.melody[at].key <=> theme.melody[at - 1].key)) merit.likeness += share / 2;
        if (8 * std::abs(length - oldLength) <= oldLength) merit.likeness += share / 2;
    }
    merit.score =
        (nearness(merit.slope, -1, 0.7) + nearness(merit.steps, 0.65, 0.35) + nearness(merit.likeness, 0.7, 0.35)) / 3;
    return merit;
}

std::vector<VariationScore> rankVariations(const Theme& theme, VariationSettings recipe, int count,
                                           const std::stop_token& stop) {
    std::vector<VariationScore> merits;
    for (; std::ssize(merits) < count && !stop.stop_requested(); ++recipe.seed)
        merits.push_back(VariationScore::of(theme, recipe));
    std::ranges::stable_sort(merits, std::greater(), &VariationScore::score);
    return merits;
}

}  // namespace descant::music
