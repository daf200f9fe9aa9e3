#pragma once

#include <stop_token>

#include "music/variation/variation.h"

namespace descant::music {

inline constexpr int mostRanked = 1000;

/// Rules of thumb for a variation. They do not know what sounds good.
struct VariationScore {
    static VariationScore of(const Theme& theme, const VariationSettings& recipe);

    std::uint64_t seed = 0;
    double slope = 0;     ///< Of the pitches' power spectrum, by logarithms. 1/f is -1.
    double steps = 0;     ///< The share of intervals that are one or two semitones.
    double likeness = 0;  ///< The share of notes that move as the theme's do, and are as long.
    double score = 0;     ///< From 0 to 1.
};

/// So many seeds from the recipe's on, best first.
std::vector<VariationScore> rankVariations(const Theme& theme, VariationSettings recipe, int count,
                                           const std::stop_token& stop);

}  // namespace descant::music
