#pragma once

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/ifs/subdivision.h"
#include "families/points/plan/cloud.h"
#include "families/points/plan/tone_map.h"

namespace descant::points {

/// A game is played in batches of this many points, which its pieces share by weight.
inline constexpr long long pointsPerGameBatch = 1 << 19;

/// A GPU is sure to have room for the totals of this many cells.
inline constexpr int mostCells = 1 << 23;

/// Everything that an engine needs for one picture. It never changes once it is made.
struct Plan {
    std::shared_ptr<const Cloud> cloud;
    std::vector<SubAttractor> pieces;  ///< Of a game.
    Projector lens;                    ///< These two are for orbits.
    InitialConditions launch;
    std::uint64_t seed = 0;

    /// The same for plans that differ only in colours, so that the points plotted for one serve the next.
    int field = 0;
    Grid grid;
    long long count = 0;
    long long firstCount = 0;  ///< These points are the first sample.
    bool raw = false;
    bool usesDoubles = false;  ///< On the GPU.

    Densities densities;
    ToneMapUniforms tone{};
    glsl::Palette palette{};
    std::vector<float> exponents;

    std::string note;
    std::string warning;
    std::optional<ScreenPoint> detail;

    /// The tone of a picture that has this many of its points.
    [[nodiscard]] ToneMapUniforms toneAfter(long long plotted) const;
    /// `seconds` is the time that the first sample has taken.
    [[nodiscard]] RenderStatus statusAfter(long long plotted, int samples, double seconds) const;
    /// The count at which to show the picture next. Each showing is worth its cost, since the noise has clearly fallen.
    [[nodiscard]] long long nextShowing(long long shown) const;
};

}  // namespace descant::points
