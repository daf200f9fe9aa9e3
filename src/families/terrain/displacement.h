#pragma once

#include <algorithm>
#include <cmath>

#include "math/random.h"

/// What ridges and mountains have in common: each halving moves its new points by chance, and leaves the old ones.
namespace descant::terrain {

/// Nearly normal, with a deviation of 1. It is the same on every machine.
inline double normalOf(std::uint64_t bits) {
    constexpr double deviation = 37837.23;  // Of the sum of four numbers of 16 bits.
    const std::uint64_t sum = (bits & 0xFFFFU) + (bits >> 16U & 0xFFFFU) + (bits >> 32U & 0xFFFFU) + (bits >> 48U);
    return (static_cast<double>(sum) - 2 * 0xFFFF) / deviation;
}

/// The deviation of the displacements at a halving, where the first heights have 1. Those after `levels` have none.
inline double displacementAt(int level, double roughness, double levels) {
    return 0.8 * std::exp2(-roughness * level) * std::clamp(levels + 1 - level, 0.0, 1.0);
}

}  // namespace descant::terrain
