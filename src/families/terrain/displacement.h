#pragma once

#include <algorithm>
#include <cmath>

#include "math/random.h"

/// Midpoint displacement, shared by ridges and mountains: each halving moves only its new points, at random.
namespace descant::terrain {

/// Turns random bits into a nearly normal number with a standard deviation of 1. It is the same on every machine.
inline double normalOf(std::uint64_t bits) {
    constexpr double deviation = 37837.23;  // The deviation of a sum of four uniform 16-bit numbers.
    const std::uint64_t sum = (bits & 0xFFFFU) + (bits >> 16U & 0xFFFFU) + (bits >> 32U & 0xFFFFU) + (bits >> 48U);
    return (static_cast<double>(sum) - 2 * 0xFFFF) / deviation;
}

/// Returns the standard deviation of the displacements at halving `level` (from 1), relative to that of the first
/// heights. `roughness` is the Hurst exponent H. Displacement fades to 0 from `levels` to `levels` + 1.
inline double displacementAt(int level, double roughness, double levels) {
    return 0.8 * std::exp2(-roughness * level) * std::clamp(levels + 1 - level, 0.0, 1.0);
}

}  // namespace descant::terrain
