#pragma once

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/ifs/subdivision.h"
#include "families/points/plan/cloud.h"
#include "families/points/plan/tone_map.h"
#include "render/renderer.h"

namespace descant::points {

/// The chaos game is plotted in batches of this many points, divided among the pieces by weight.
inline constexpr long long pointsPerGameBatch = 1 << 19;

/// The most cells in one band. Every GPU has room for the totals of this many.
inline constexpr int maxCells = 1 << 23;

/// Everything that either engine needs to render one picture of a point cloud. It is immutable once made.
struct Plan {
    std::shared_ptr<const Cloud> cloud;
    std::vector<SubAttractor> pieces;  ///< Only for affine scenes.
    Projector projector;               ///< This and the initial conditions are for the other scenes.
    InitialConditions initialConditions;
    std::uint64_t seed = 0;

    /// Equal for plans that differ only in colours, so that points plotted for one can be reused for the next.
    int pointSetId = 0;
    Grid grid;
    long long count = 0;       ///< Number of points to plot in all.
    long long firstCount = 0;  ///< Number of points that count as the first sample.
    bool raw = false;
    bool usesDoubles = false;  ///< True if the GPU must iterate in doubles.

    DensityStats densityStats;
    ToneMapUniforms tone{};
    glsl::Palette palette{};
    std::vector<float> exponents;  ///< A bifurcation diagram's Lyapunov exponents, from left to right.

    std::string note;
    std::string warning;
    std::optional<ScreenPoint> detail;

    /// Returns the tone map for the picture once `plotted` points are in it.
    [[nodiscard]] ToneMapUniforms toneAfter(long long plotted) const;
    /// Reports progress after `plotted` points. `seconds` is the time spent on the first sample.
    [[nodiscard]] RenderStatus statusAfter(long long plotted, int samples, double seconds) const;
    /// Returns the point count at which to update the display next. It doubles, so each update has clearly less noise.
    [[nodiscard]] long long nextDisplayCount(long long shown) const;
};

}  // namespace descant::points
