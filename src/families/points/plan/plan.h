#pragma once

#include "families/points/dynamics/initial_conditions.h"
#include "families/points/ifs/subdivision.h"
#include "families/points/plan/cloud.h"
#include "families/points/plan/tone_map.h"
#include "render/renderer.h"

/// Everything that the CPU or the GPU needs to render one picture of a point cloud.
namespace descant::points {

/// The chaos game is plotted in batches of this many points, divided among the pieces by weight.
inline constexpr long long pointsPerGameBatch = 1 << 19;

inline constexpr int maxCells = 1 << 23;  ///< The most cells in one band of rows. Every GPU has room for these.

/// One picture's points, grid and colours, as Planner makes them. It is immutable once made.
struct Plan {
    std::shared_ptr<const Cloud> cloud;
    std::vector<SubAttractor> pieces;  ///< The visible parts of the attractor; only for affine scenes.
    Projector projector;               ///< This and the initial conditions are for the other scenes.
    InitialConditions initialConditions;
    std::uint64_t seed = 0;

    /// Equal for plans that differ only in colours, so that points plotted for one can be reused for the next.
    int pointSetId = 0;
    Grid grid;
    long long count = 0;       ///< Number of points to plot in all.
    long long firstCount = 0;  ///< Number of points in the first image shown, which is reported as sample 1.
    bool raw = false;          ///< True if hit counts are wanted instead of colours.
    bool usesDoubles = false;  ///< True if the GPU must iterate in doubles.

    DensityStats densityStats;
    ToneMapUniforms tone{};
    glsl::Palette palette{};
    std::vector<float> exponents;  ///< A bifurcation diagram's Lyapunov exponents, from left to right.

    std::string note;  ///< Follows the number of points in the status line.
    std::string warning;
    std::optional<ScreenPoint> detail;  ///< A well-filled point to zoom towards, if one was asked for and found.

    /// Returns the tone map for the picture once `plotted` points are in it.
    [[nodiscard]] ToneMapUniforms toneAfter(long long plotted) const;
    /// Reports progress after `plotted` points, as a part of `samples`. `seconds` is the time the first sample took.
    [[nodiscard]] RenderStatus statusAfter(long long plotted, int samples, double seconds) const;
    /// Returns the point count for the next display: `firstCount`, then doubling up to `count`, so noise clearly falls.
    [[nodiscard]] long long nextDisplayCount(long long shown) const;
};

}  // namespace descant::points
