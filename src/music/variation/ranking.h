#pragma once

#include <stop_token>

#include "music/variation/variation.h"

namespace descant::music {

inline constexpr int maxRanked = 1000;  ///< The most variations of a tune that a user may have rated and ranked.

/// A heuristic rating of one variation. These are rules of thumb, and no measure of what sounds good.
struct VariationScore {
    static VariationScore of(const Theme& theme, const VariationSettings& settings);

    std::uint64_t seed = 0;
    double spectralSlope = 0;  ///< The log-log slope of the pitches' power spectrum; -1 for 1/f noise.
    double stepFraction = 0;   ///< The fraction of intervals that are one or two semitones.
    double similarity = 0;     ///< The mean of the fractions of notes that match the theme's in direction and length.
    double total = 0;          ///< The mean nearness of those three to -1, 0.65 and 0.7, from 0 (far) to 1.
};

/// Rates `count` consecutive seeds from `settings.seed` on, best first. If stopped, it returns those rated so far.
std::vector<VariationScore> rankVariations(const Theme& theme, VariationSettings settings, int count,
                                           const std::stop_token& stop);

}  // namespace descant::music
