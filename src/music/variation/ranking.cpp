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
    for (const SongNote& note : melody) pitches.push_back(note.key);
    const std::vector<double> magnitudes = magnitudeSpectrum(withoutMean(pitches));
    const auto octaves = static_cast<int>(std::bit_width(magnitudes.size() - 1));
    double rise = 0;
    double run = 1e-9;
    for (int octave = 0; octave < octaves; ++octave) {
        const std::size_t first = std::size_t{1} << static_cast<unsigned>(octave);
        const std::size_t count = std::min(first, magnitudes.size() - first);
        double power = 1e-9;
        for (const double magnitude : std::span(magnitudes).subspan(first, count))
            power += magnitude * magnitude / static_cast<double>(count);
        const double across = octave - (octaves - 1) / 2.0;
        rise += across * std::log2(power);
        run += across * across;
    }
    return rise / run;
}

double nearness(double value, double target, double width) {
    return std::exp(-std::pow((value - target) / width, 2));
}

}  // namespace

VariationScore VariationScore::of(const Theme& theme, const VariationSettings& settings) {
    const SongNotes melody = variedMelody(theme, settings);
    VariationScore result{settings.seed, spectralSlopeOf(melody)};
    const double weight = 1 / std::max(static_cast<double>(melody.size()) - 1, 1.0);
    for (std::size_t at = 1; at < melody.size(); ++at) {
        const int interval = melody[at].key - melody[at - 1].key;
        const Tick length = melody[at].start - melody[at - 1].start;
        const Tick oldLength = theme.melody[at].start - theme.melody[at - 1].start;
        if (interval != 0 && std::abs(interval) <= 2) result.stepFraction += weight;
        if ((interval <=> 0) == (theme.melody[at].key <=> theme.melody[at - 1].key)) result.similarity += weight / 2;
        if (8 * std::abs(length - oldLength) <= oldLength) result.similarity += weight / 2;
    }
    result.total = (nearness(result.spectralSlope, -1, 0.7) + nearness(result.stepFraction, 0.65, 0.35) +
                    nearness(result.similarity, 0.7, 0.35)) /
                   3;
    return result;
}

std::vector<VariationScore> rankVariations(const Theme& theme, VariationSettings settings, int count,
                                           const std::stop_token& stop) {
    std::vector<VariationScore> ranked;
    for (; std::ssize(ranked) < count && !stop.stop_requested(); ++settings.seed)
        ranked.push_back(VariationScore::of(theme, settings));
    std::ranges::stable_sort(ranked, std::greater(), &VariationScore::total);
    return ranked;
}

}  // namespace descant::music
