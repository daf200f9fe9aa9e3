#pragma once

#include <array>
#include <numbers>

namespace descant::escape {

/// What a colour.scale is in Kalles Fraktaler.
struct KfScale {
    const char* name;
    long long method;
    double divisor;  ///< The IterDiv that goes with a density of 1.
};

/// In the order of colour.scale's choices.
inline constexpr std::array<KfScale, 4> kfScales{
    {{"auto", 4, 1}, {"linear", 0, 1.0 / 16}, {"root", 1, 1.0 / 128}, {"log", 3, std::numbers::ln2 / 256}}};

}  // namespace descant::escape
