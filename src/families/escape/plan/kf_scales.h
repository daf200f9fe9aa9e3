#pragma once

#include <array>
#include <numbers>

namespace descant::escape {

/// The Kalles Fraktaler colour settings that correspond to one choice of colour.scale, for import and export.
struct KfScale {
    const char* name;  ///< The value of colour.scale.
    long long method;  ///< Kalles Fraktaler's ColorMethod.
    double divisor;    ///< The IterDiv that goes with a density of 1.
};

/// One entry for each choice of colour.scale.
inline constexpr std::array<KfScale, 4> kfScales{
    {{"auto", 4, 1}, {"linear", 0, 1.0 / 16}, {"root", 1, 1.0 / 128}, {"log", 3, std::numbers::ln2 / 256}}};

}  // namespace descant::escape
