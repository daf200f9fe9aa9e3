#include "families/terrain/parameters.h"

#include <cmath>
#include "scene/types/exact.h"

namespace descant::params {
namespace {

/// Makes `parameter` a main, linear slider up to `maximum`, which only these kinds of terrain use.
Parameter terrainAmount(Parameter parameter, double maximum, std::vector<Value> kinds) {
    parameter.maximum = maximum;
    parameter.usedWhen = {&terrainKind, std::move(kinds)};
    return mainLinear(std::move(parameter));
}

}  // namespace

const ChoiceOf<terrain::Kind> terrainKind(
    {
        .key = "terrain.kind",
        .label = "Kind",
        .defaultValue = "mountains",
        .visibility = Visibility::Main,
        .help = "Land to fly over, a line of hills, a sky, or a fractal curve through given points.",
    },
    {{"mountains", terrain::Kind::Mountains},
     {"ridge", terrain::Kind::Ridge},
     {"clouds", terrain::Kind::Clouds},
     {"interpolation", terrain::Kind::Interpolation}});
const ParameterOf<double> terrainRoughness(terrainAmount(
    {
        .key = "terrain.roughness",
        .label = "Roughness H",
        .defaultValue = 0.8,
        .minimum = 0.05,
        .softRange = {0.3, 1},
        .help = "Each halving displaces 2^-H times as far, so a low H is rough. A profile's dimension is 2 - H.",
    },
    1, {"mountains", "ridge", "clouds"}));
const ParameterOf<double> terrainHeight(terrainAmount(
    {
        .key = "terrain.height",
        .label = "Height",
        .defaultValue = 0.2,
        .minimum = 0.001,
        .softRange = {0.02, 0.5},
        .help = "The standard deviation of the first heights, which lie 1 apart.",
    },
    2, {"mountains", "ridge"}));
const ParameterOf<std::optional<double>> terrainLevels({
    .key = "terrain.levels",
    .label = "Levels",
    .defaultValue = "auto",
    .maximum = 1e7,
    .softRange = {0, 12},
    .interpolation = Interpolation::Linear,
    .help = R"(Halvings, or subdivisions of an interpolation. A fraction is on the way to the next. "auto" refines to )"
            "the pixel.",
});
const ParameterOf<long long> terrainRanges(terrainAmount(
    {
        .key = "terrain.ranges",
        .label = "Ranges",
        .defaultValue = 1,
        .minimum = 1,
        .softRange = {1, 12},
        .help = "Ridges one behind the other. The first is the one that is heard and measured.",
    },
    40, {"ridge"}));
const ParameterOf<bool> terrainFilled({
    .key = "terrain.filled",
    .label = "Filled",
    .defaultValue = true,
    .visibility = Visibility::Main,
    .usedWhen = {&terrainKind, {"ridge", "interpolation"}},
    .help = "Paints the ground, and over a ridge the sky. If not, there is only the line.",
});
const ParameterOf<double> terrainPeaks(terrainAmount(
    {
        .key = "terrain.peaks",
        .label = "Peaks",
        .defaultValue = 0.35,
        .help = "Stretches the heights by an exponential, which flattens valleys and sharpens summits.",
    },
    1, {"mountains"}));
const ParameterOf<double> terrainWater(terrainAmount({.key = "terrain.water",
                                                      .label = "Water",
                                                      .defaultValue = 0.25,
                                                      .help = "The share of the land that lies under water."},
                                                     1, {"mountains"}));
const ParameterOf<double> terrainSnow(terrainAmount({.key = "terrain.snow",
                                                     .label = "Snow",
                                                     .defaultValue = 0.15,
                                                     .help = "The share of the land that lies above the snow line."},
                                                    1, {"mountains"}));
const ParameterOf<double> terrainCover(terrainAmount({.key = "terrain.cover",
                                                      .label = "Cover",
                                                      .defaultValue = 0.5,
                                                      .help = "About the share of the sky that has clouds."},
                                                     1, {"clouds"}));
const ParameterOf<double> terrainChurn(terrainAmount(
    {
        .key = "terrain.churn",
        .label = "Churn",
        .defaultValue = 0.0,
        .softRange = {0, 2},
        .help = "Slides the clouds' octaves over each other, so that they boil as it rises.",
    },
    1e6, {"clouds"}));
const Parameter terrainPoints{
    .key = "terrain.points",
    .label = "Points",
    .type = &types::vertices,
    .defaultValue = Value::List{Value::List{0.0, 0.0, 1.0}, Value::List{0.3, 0.4, 1.0}, Value::List{0.6, 0.15, 1.0},
                                Value::List{1.0, 0.25, 1.0}},
    .minimum = -maxCoordinate,
    .maximum = maxCoordinate,
    .visibility = Visibility::Main,
    .usedWhen = {&terrainKind, {"interpolation"}},
    .help =
        "The curve passes through them, from left to right. A weight multiplies the scaling of the part before its "
        "point.",
};
const ParameterOf<double> terrainScaling(terrainAmount(
    {
        .key = "terrain.scaling",
        .label = "Scaling",
        .defaultValue = 0.45,
        .minimum = -0.95,
        .help = "The height of the copy of the whole curve that lies between two points. At 0 it is straight there.",
    },
    0.95, {"interpolation"}));
const ParameterOf<long long> terrainMesh({
    .key = "terrain.mesh",
    .label = "Mesh",
    .defaultValue = 512,
    .minimum = 1,
    .maximum = 4096,
    .softRange = {64, 2048},
    .invalidation = Invalidation::None,
    .interpolation = Interpolation::Logarithmic,
    .usedWhen = {&terrainKind, {"mountains"}},
    .help = "Squares along each side of an exported mesh.",
});

}  // namespace descant::params

namespace descant::terrain {

ParameterList ownParameters() {
    using namespace params;
    return {&terrainKind,    &terrainRoughness, &terrainHeight, &terrainPeaks, &terrainWater,
            &terrainSnow,    &terrainRanges,    &terrainCover,  &terrainChurn, &terrainPoints,
            &terrainScaling, &terrainFilled,    &terrainLevels, &terrainMesh};
}

Kind kindOf(const Scene& scene) {
    return scene[params::terrainKind];
}

bool isProfile(const Scene& scene) {
    return kindOf(scene) == Kind::Ridge || kindOf(scene) == Kind::Interpolation;
}

double levelsOf(const Scene& scene) {
    return scene[params::terrainLevels].value_or(HUGE_VAL);
}

std::uint64_t seedOf(const Scene& scene) {
    return static_cast<std::uint64_t>(scene[params::seed]);
}

bool haveSameShape(const Scene& a, const Scene& b) {
    return a[params::seed] == b[params::seed] && a.agreesOn(ownParameters(), b);
}

}  // namespace descant::terrain
