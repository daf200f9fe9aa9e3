#pragma once

#include <stop_token>

#include "music/variation/variation.h"

namespace descant::music {

inline constexpr int maxRanked = 1000;

/// A heuristic rating of one variation. These are rules of thumb, and no measure of what sounds good.
struct VariationScore {
    static VariationScore of(const Theme& theme, const VariationSettings& settings);

    std::uint64_t seed = 0;
    double spectralSlope = 0;  ///< The log-log slope of the pitches' power spectrum; -1 for 1/f noise.
    double stepFraction = 0;   ///< The fraction of intervals that are one or two semitones.
    double similarity = 0;     ///< The fraction of notes that match the theme's in direction and in length.
    double total = 0;          ///< The mean nearness of those three to their targets, from 0 to 1.
};

/// Rates `count` consecutive seeds from `settings.seed` on, and returns them best first. A stop request ends it early.
std::vector<VariationScore> rankVariations(const Theme& theme, VariationSettings settings, int count,
                                           const std::stop_token& stop);

}  // namespace descant::music
