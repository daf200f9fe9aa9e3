#include "families/terrain/keys.h"

#include <algorithm>
#include <cmath>

namespace descant::keys {
namespace {

/// A slider from 0 to `most`, for these kinds.
Parameter terrainAmount(Parameter parameter, double most, std::vector<Value> kinds) {
    parameter.maximum = most;
    parameter.blend = Blend::Linear;
    parameter.rank = Rank::Main;
    parameter.usedWhen = {&terrainKind, std::move(kinds)};
    return parameter;
}

}  // namespace

const Parameter terrainKind{
    .key = "terrain.kind",
    .label = "Kind",
    .type = Type::Choice,
    .initial = "mountains",
    .choices = {"mountains", "ridge", "clouds", "interpolation"},
    .rank = Rank::Main,
    .help = "Land to fly over, a line of hills, a sky, or a fractal curve through given points.",
};
const Parameter terrainRoughness = terrainAmount(
    {
        .key = "terrain.roughness",
        .label = "Roughness H",
        .initial = 0.8,
        .minimum = 0.05,
        .usual = {0.3, 1},
        .help = "Each halving displaces 2^-H times as far, so a low H is rough. A profile's dimension is 2 - H.",
    },
    1, {"mountains", "ridge", "clouds"});
const Parameter terrainHeight = terrainAmount(
    {
        .key = "terrain.height",
        .label = "Height",
        .initial = 0.2,
        .minimum = 0.001,
        .usual = {0.02, 0.5},
        .help = "The standard deviation of the first heights, which lie 1 apart.",
    },
    2, {"mountains", "ridge"});
const Parameter terrainLevels{
    .key = "terrain.levels",
    .label = "Levels",
    .type = Type::RealOrAuto,
    .initial = "auto",
    .minimum = 0,
    .maximum = 1e7,
    .usual = {0, 12},
    .blend = Blend::Linear,
    .help = R"(Halvings, or subdivisions of an interpolation. A fraction is on the way to the next. "auto" refines to )"
            "the pixel.",
};
const Parameter terrainRanges = terrainAmount(
    {
        .key = "terrain.ranges",
        .label = "Ranges",
        .type = Type::Whole,
        .initial = 1,
        .minimum = 1,
        .usual = {1, 12},
        .help = "Ridges one behind the other. The first is the one that is heard and measured.",
    },
    40, {"ridge"});
const Parameter terrainFilled{
    .key = "terrain.filled",
    .label = "Filled",
    .type = Type::Flag,
    .initial = true,
    .rank = Rank::Main,
    .usedWhen = {&terrainKind, {"ridge", "interpolation"}},
    .help = "Paints the ground, and over a ridge the sky. If not, there is only the line.",
};
const Parameter terrainPeaks = terrainAmount(
    {
        .key = "terrain.peaks",
        .label = "Peaks",
        .initial = 0.35,
        .help = "Stretches the heights by an exponential, which flattens valleys and sharpens summits.",
    },
    1, {"mountains"});
const Parameter terrainWater = terrainAmount(
    {.key = "terrain.water", .label = "Water", .initial = 0.25, .help = "The share of the land that lies under water."},
    1, {"mountains"});
const Parameter terrainSnow = terrainAmount({.key = "terrain.snow",
                                             .label = "Snow",
                                             .initial = 0.15,
                                             .help = "The share of the land that lies above the snow line."},
                                            1, {"mountains"});
const Parameter terrainCover = terrainAmount(
    {.key = "terrain.cover", .label = "Cover", .initial = 0.5, .help = "About the share of the sky that has clouds."},
    1, {"clouds"});
const Parameter terrainChurn = terrainAmount(
    {
        .key = "terrain.churn",
        .label = "Churn",
        .initial = 0.0,
        .usual = {0, 2},
        .help = "Slides the clouds' octaves over each other, so that they boil as it rises.",
    },
    1e6, {"clouds"});
const Parameter terrainPoints{
    .key = "terrain.points",
    .label = "Points",
    .type = Type::Vertices,
    .initial = Value::List{Value::List{0.0, 0.0, 1.0}, Value::List{0.3, 0.4, 1.0}, Value::List{0.6, 0.15, 1.0},
                           Value::List{1.0, 0.25, 1.0}},
    .minimum = -farthest,
    .maximum = farthest,
    .rank = Rank::Main,
    .usedWhen = {&terrainKind, {"interpolation"}},
    .help =
        "The curve passes through them, from left to right. A weight multiplies the scaling of the part before its "
        "point.",
};
const Parameter terrainScaling = terrainAmount(
    {
        .key = "terrain.scaling",
        .label = "Scaling",
        .initial = 0.45,
        .minimum = -0.95,
        .help = "The height of the copy of the whole curve that lies between two points. At 0 it is straight there.",
    },
    0.95, {"interpolation"});
const Parameter terrainMesh{
    .key = "terrain.mesh",
    .label = "Mesh",
    .type = Type::Whole,
    .initial = 512,
    .minimum = 1,
    .maximum = 4096,
    .usual = {64, 2048},
    .effect = Effect::None,
    .blend = Blend::Logarithmic,
    .usedWhen = {&terrainKind, {"mountains"}},
    .help = "Squares along each side of an exported mesh.",
};

}  // namespace descant::keys

namespace descant::terrain {

std::vector<const Parameter*> ownKeys() {
    using namespace keys;
    return {&terrainKind,    &terrainRoughness, &terrainHeight, &terrainPeaks, &terrainWater,
            &terrainSnow,    &terrainRanges,    &terrainCover,  &terrainChurn, &terrainPoints,
            &terrainScaling, &terrainFilled,    &terrainLevels, &terrainMesh};
}

Kind kindOf(const Scene& scene) {
    return static_cast<Kind>(scene.choiceIndex(keys::terrainKind));
}

bool isProfile(const Scene& scene) {
    return kindOf(scene) == Kind::Ridge || kindOf(scene) == Kind::Interpolation;
}

double levelsOf(const Scene& scene) {
    const Value& levels = scene[keys::terrainLevels];
    return levels.is<double>() ? levels.real() : HUGE_VAL;
}

std::uint64_t seedOf(const Scene& scene) {
    return static_cast<std::uint64_t>(scene[keys::seed].whole());
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return a[keys::seed] == b[keys::seed] &&
           std::ranges::all_of(ownKeys(), [&](const Parameter* key) { return a[*key] == b[*key]; });
}

}  // namespace descant::terrain
